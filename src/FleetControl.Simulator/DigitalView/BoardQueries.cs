using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.DigitalView;

/// <summary>A Digital View board's queries. Every answer begins with its query, and has no terminator.</summary>
internal sealed class BoardQueries : IFamilyQueries
{
    private const string Power = "C8 ?";
    private const string InputWidth = "B7";

    public bool IsHeartbeat(string query) => query == Power;

    public bool Hangs(string query) => query == InputWidth;

    public string FrameAnswer(string query, Response healthyResponse, string body)
    {
        var parts = query.Split(' ', count: 2);
        var opcode = (char)Convert.ToByte(parts[0], fromBase: 16);
        return $"{opcode}{parts.ElementAtOrDefault(1)}{body}";
    }
}
