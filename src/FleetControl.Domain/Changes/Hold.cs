namespace FleetControl.Domain.Changes;

/// <summary>Whether a device is on hold, and so gets no writes, and the change that last held or released it.</summary>
internal sealed record Hold(bool IsHeld, long Revision)
{
    /// <summary>Who set it.</summary>
    public string? By { get; init; }

    public string? Reason { get; init; }

    /// <summary>When it ends by itself. Null if only a release ends it.</summary>
    public DateTimeOffset? Until { get; init; }

    /// <summary>Such as "held by anna until 2027-03-14 19:30: new lamp".</summary>
    /// <param name="formatTime">Gives a moment in the time zone of whoever reads it.</param>
    public string Describe(Func<DateTimeOffset, string> formatTime)
    {
        var by = By is null ? "" : $" by {By}";
        var until = Until is { } end ? $" until {formatTime(end)}" : "";
        var reason = Reason is null ? "" : $": {Reason}";
        return $"held{by}{until}{reason}";
    }
}

/// <summary>What someone says about a hold as they set it.</summary>
/// <param name="Duration">Null if only a release is to end it.</param>
internal sealed record HoldNote(string By, string? Reason, TimeSpan? Duration);
