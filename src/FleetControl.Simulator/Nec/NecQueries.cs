using System.Text;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.Nec;

/// <summary>An NEC projector's queries, each as its class, command and data in hex.</summary>
internal sealed class NecQueries : IFamilyQueries
{
    public const string Errors = "0088";
    public const string LampTime = "03960001";

    private const string RunningStatus = "008501";

    public bool IsHeartbeat(string query) => query == RunningStatus;

    public bool Hangs(string query) => query == LampTime;

    public string FrameAnswer(string query, Response healthyResponse, string body) =>
        Encoding.Latin1.GetString(new NecResult(Encoding.Latin1.GetBytes(body)).Frame(query));
}
