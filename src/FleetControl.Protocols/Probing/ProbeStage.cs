namespace FleetControl.Protocols.Probing;

/// <summary>The order in which families are asked, so that no device takes another's query for a command.</summary>
internal enum ProbeStage
{
    /// <summary>
    /// Devices with an <see cref="IQueryProbe.SlowBaud"/>. Bytes at a higher speed would reach them garbled, and one
    /// garbled byte can be a reset. These queries must hold no digit.
    /// </summary>
    SlowDevices,

    /// <summary>Queries that hold no digit, which no device takes for a write.</summary>
    QueriesWithoutDigits,

    /// <summary>
    /// Queries that may hold digits, as an address does. To some devices any digit before a letter is a write, so these
    /// are sent only once those devices' own queries have gone unanswered.
    /// </summary>
    QueriesWithDigits,

    /// <summary>Queries of several words or of binary frames, which only the devices not found so far receive.</summary>
    LongQueries,
}
