using FleetControl.Domain.Jobs;

namespace FleetControl.Domain.Venues;

/// <summary>What a server knows of one calendar.</summary>
/// <param name="Events">Those of its last good copy, earliest first.</param>
/// <param name="ReadAt">When that copy was read. Null if there is none.</param>
internal sealed record CalendarState(ImmutableArray<CalendarEntry> Events, DateTimeOffset? ReadAt)
{
    public static ImmutableDictionary<string, CalendarState> NoneByName { get; } =
        ImmutableDictionary.Create<string, CalendarState>(StringComparer.OrdinalIgnoreCase);

    /// <summary>False until the first attempt to read it since the server started has ended.</summary>
    public bool WasTried { get; init; }

    public int FailuresInARow { get; init; }

    /// <summary>Why the latest attempt failed and what counts meanwhile, to follow the calendar's name.</summary>
    public string? Trouble { get; init; }
}
