using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.BenQ;

/// <summary>BenQ's queries. Every answer names its key.</summary>
internal sealed class BenQQueries : IFamilyQueries
{
    public bool IsHeartbeat(string query) => GetKey(query) == "POW";

    public bool Hangs(string query) => GetKey(query) == "LTIM";

    public string FrameAnswer(string query, Response healthyResponse, string body) => $"*{GetKey(query)}={body}#\r\n";

    private static string GetKey(string query) => query.TrimStart('*').Split('=')[0].ToUpperInvariant();
}
