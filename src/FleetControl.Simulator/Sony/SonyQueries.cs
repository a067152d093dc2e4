using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.Sony;

/// <summary>ADCP's queries. No answer names its command.</summary>
internal sealed class SonyQueries : IFamilyQueries
{
    public bool IsHeartbeat(string query) => GetName(query) == AdcpCommands.PowerStatus;

    public bool Hangs(string query) => GetName(query) == AdcpCommands.Timer;

    public string FrameAnswer(string query, Response healthyResponse, string body) => $"{body}\r\n";

    private static string GetName(string query) => query.Split(' ')[0];
}
