using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.Panasonic;

/// <summary>A Panasonic projector's queries. Only the answer to an extended one names its command.</summary>
internal sealed class ProjectorQueries(bool isOnLanPort) : IFamilyQueries
{
    private const string UsualLanHeader = "00";

    // Power takes two queries: the second tells warming and cooling from on and off.
    public bool IsHeartbeat(string query) => query is "QPW" or "Q$S";

    public bool Hangs(string query) => CommandText.Split(query).Code is "Q$L" or "QVX:LRTS3";

    public string FrameAnswer(string query, Response healthyResponse, string body)
    {
        var text = CommandText.FormatQueryAnswer(CommandText.Split(query).Code, body);
        return isOnLanPort ? $"{GetLanHeader(healthyResponse)}{text}\r" : $"\u0002{text}\u0003";
    }

    // A bare error has no header to copy.
    private static string GetLanHeader(Response response) =>
        response.Bytes is [>= (byte)'0' and <= (byte)'9' and var digit, (byte)'0', ..]
            ? $"{(char)digit}0"
            : UsualLanHeader;
}
