using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.PjLink;

/// <summary>PJLink's queries. Every answer names its command.</summary>
internal sealed class PjLinkQueries : IFamilyQueries
{
    public bool IsHeartbeat(string query) => GetName(query) == "%1POWR";

    public bool Hangs(string query) => GetName(query) == "%1LAMP";

    public string FrameAnswer(string query, Response healthyResponse, string body) => $"{GetName(query)}={body}\r";

    private static string GetName(string query) => query.Split(' ')[0].ToUpperInvariant();
}
