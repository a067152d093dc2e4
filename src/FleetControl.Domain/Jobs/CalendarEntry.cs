namespace FleetControl.Domain.Jobs;

/// <summary>One event of a calendar, or one occurrence of a recurring one. It is stored.</summary>
/// <param name="End">The first moment that is no longer part of it.</param>
internal sealed record CalendarEntry(string Title, DateTimeOffset Start, DateTimeOffset End)
{
    public bool IsAllDay { get; init; }

    public string Place { get; init; } = "";

    /// <summary>With commas between them.</summary>
    public string Categories { get; init; } = "";

    /// <summary>Since when the calendar has had it as it is now. It starts nothing that was due before then.</summary>
    public DateTimeOffset KnownSince { get; init; }
}
