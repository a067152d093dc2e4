using System.Text.Json.Serialization;

namespace FleetControl.Actors.Clustering;

/// <summary>A node asks another to confirm that it is still a member.</summary>
/// <param name="Uid">Tells the sender from an earlier process at its address.</param>
/// <param name="Venue">The fingerprint of its venue files.</param>
internal sealed record LeaseHeartbeat(long Uid, DateTimeOffset SentAt, string Venue)
{
    /// <summary>The database has answered the sender within the last lease's duration.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool ReachesDatabase { get; init; }

    /// <summary>The addresses of members that are called unreachable, and that the sender itself still hears.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public ImmutableList<string>? StillHears { get; init; }
}

/// <summary>The sender of the heartbeat is a reachable member.</summary>
/// <param name="SentAt">That of the heartbeat, on its sender's clock.</param>
internal sealed record LeaseHeartbeatAck(DateTimeOffset SentAt);
