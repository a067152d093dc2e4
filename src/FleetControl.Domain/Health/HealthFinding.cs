namespace FleetControl.Domain.Health;

/// <summary>Something that is wrong with a device, a job or the venue just now.</summary>
/// <param name="Message">Follows the subject's name, as in "is offline".</param>
/// <param name="RaiseAfter">How long it must last before it is an alert.</param>
internal sealed record HealthFinding(Severity Severity, string Message, TimeSpan RaiseAfter = default)
{
    /// <summary>It is not known just now, so an open alert stays, and none is raised.</summary>
    public static HealthFinding Unknown { get; } = new(Severity.Warning, "");

    /// <inheritdoc cref="Alert.Serial"/>
    public string? Serial { get; init; }
}
