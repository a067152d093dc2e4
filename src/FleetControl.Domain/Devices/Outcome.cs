using FleetControl.Domain.Planning;

namespace FleetControl.Domain.Devices;

/// <summary>How a change stands on one device.</summary>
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

    /// <summary>No later status of the device can change it.</summary>
    public bool IsFinal => State is OutcomeState.Applied or OutcomeState.Superseded;

    /// <summary>For an action that may or may not have been done.</summary>
    public static Outcome Unknown(string action, string cause) =>
        new(OutcomeState.Offline, $"{cause}, so it is not known whether {action} was done; it is not sent again");

    /// <summary>Lists settings by reason, as in "brightness, contrast: waiting for power to be on".</summary>
    public static string Describe(IEnumerable<(string Name, SettingStatus Status)> settings)
    {
        var namesByReason = settings.GroupBy(setting => setting.Status.Reason, setting => setting.Name);
        var clauses = namesByReason.Select(names => $"{string.Join(", ", names)}: {names.Key}");
        return string.Join("; ", clauses);
    }
}
