using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.Faults;

/// <summary>
/// What the faults that every family has need to know about one family's queries. A query is given as the
/// <see cref="ParsedCommand.Text"/>.
/// </summary>
internal interface IFamilyQueries
{
    /// <summary>Whether a controller needs the query to tell that the device is there.</summary>
    bool IsHeartbeat(string query);

    /// <summary>Whether it is the one that <see cref="Fault.QueryHangs"/> is about.</summary>
    bool Hangs(string query);

    /// <summary>A framed answer with <paramref name="body"/> in place of the value.</summary>
    string FrameAnswer(string query, Response healthyResponse, string body);
}
