using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.Epson;

/// <summary>ESC/VP21's queries. Every answer names its command.</summary>
internal sealed class EpsonQueries : IFamilyQueries
{
    public bool IsHeartbeat(string query) => GetName(query) == EpsonCommands.Power;

    public bool Hangs(string query) => GetName(query) == EpsonCommands.LampHours;

    public string FrameAnswer(string query, Response healthyResponse, string body) => $"{GetName(query)}={body}\r:";

    private static string GetName(string query) => query.TrimEnd('?');
}
