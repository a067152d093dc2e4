using FleetControl.Domain.Changes;

namespace FleetControl.Contracts;

/// <summary>Who holds a device, why, and until when.</summary>
/// <param name="Until">Null if only a release ends it.</param>
internal sealed record HoldDto(string? By, string? Reason, DateTimeOffset? Until)
{
    public static HoldDto? Of(Hold hold) => hold.IsHeld ? new HoldDto(hold.By, hold.Reason, hold.Until) : null;

    /// <inheritdoc cref="Hold.Describe"/>
    public string Describe(Func<DateTimeOffset, string> formatTime) =>
        new Hold(IsHeld: true, Revision: 0)
        {
            By = By,
            Reason = Reason,
            Until = Until,
        }.Describe(formatTime);
}
