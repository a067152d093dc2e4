using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.Christie;

/// <summary>Christie's queries. Every answer names its code and subcode.</summary>
internal sealed class ChristieQueries : IFamilyQueries
{
    public bool IsHeartbeat(string query) => GetCode(query) == ChristieCommands.Power;

    public bool Hangs(string query) => GetCode(query) is "SST+LGHT" or "SST+LAMP";

    public string FrameAnswer(string query, Response healthyResponse, string body) =>
        $"({GetCode(query)}!{ChristieMessage.Escape(body)})";

    private static string? GetCode(string query) => ChristieMessage.Parse(query)?.Code;
}
