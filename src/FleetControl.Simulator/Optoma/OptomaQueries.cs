using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.Optoma;

/// <summary>Optoma's queries. No answer names its command.</summary>
internal sealed class OptomaQueries : IFamilyQueries
{
    public bool IsHeartbeat(string query) => query == "124 1";

    public bool Hangs(string query) => query == "108 1";

    public string FrameAnswer(string query, Response healthyResponse, string body) => $"Ok{body}\r";
}
