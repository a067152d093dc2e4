using FleetControl.Domain.Planning;

namespace FleetControl.Domain.Devices;

internal enum OutcomeState
{
    Applied,
    Pending,
    Blocked,
    Rejected,
    Drifted,
    Offline,
    Held,
    Superseded,
}

/// <summary>Where one device stands in one run.</summary>
internal sealed record Outcome(OutcomeState State, string? Reason = null)
{
    public static Outcome Applied { get; } = new(OutcomeState.Applied);

    public static Outcome Pending { get; } = new(OutcomeState.Pending);

    /// <summary>It is blocked only because power is meant to be off.</summary>
    public bool IsDormant { get; init; }

    public bool IsFinal => State is OutcomeState.Applied or OutcomeState.Superseded;

    public static Outcome Unknown(string action, string why) =>
        new(OutcomeState.Offline, $"{why}, so it is not known whether {action} was done; it is not sent again");

    public static string Describe(IEnumerable<(string Name, SettingStatus Status)> settings) =>
        string.Join(
            "; ",
            settings
                .GroupBy(setting => setting.Status.Reason)
                .Select(group => $"{string.Join(", ", group.Select(setting => setting.Name))}: {group.Key}")
        );
}
