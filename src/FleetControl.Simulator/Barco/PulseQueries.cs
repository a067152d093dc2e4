using System.Text;
using System.Text.RegularExpressions;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.Barco;

/// <summary>Pulse's queries. An answer names no property, and carries the id of its request.</summary>
internal sealed partial class PulseQueries : IFamilyQueries
{
    public bool IsHeartbeat(string query) => query == $"{PulseRequest.Get} {PulseProperties.State}";

    public bool Hangs(string query) => query == $"{PulseRequest.Get} {PulseProperties.LaserRuntime}";

    public string FrameAnswer(string query, Response healthyResponse, string body)
    {
        var id = Id().Matches(Encoding.Latin1.GetString(healthyResponse.Bytes)).LastOrDefault()?.Groups[1].Value;
        return new PulseResult(PulseResult.Quote(body)).ToMessage(id);
    }

    [GeneratedRegex("\"id\":([^}]+)}")]
    private static partial Regex Id();
}
