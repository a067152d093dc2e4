using FleetControl.Domain.Devices;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Scheduling;

/// <summary>Compares devices with what the present <c>until</c> or <c>check</c> step expects of them.</summary>
internal sealed class StepExpectations(JobContext context)
{
    /// <summary>What to read from each device that takes part in the step.</summary>
    public ImmutableDictionary<string, ImmutableArray<string>> GetNamesByDevice() =>
        context
            .Step.Devices.Where(device => context.Scope.Includes(device) && context.IsOnTrack(device))
            .ToImmutableDictionary(device => device, GetNames);

    public bool AreMetBy(DeviceStatus status) => FindUnmet(status) is null;

    /// <summary>The device's row with the values that were read, and a shortfall if one is not as expected.</summary>
    public ReportRow RecordCheck(DeviceStatus status)
    {
        var row = context.Run.RowOf(status.Id).WithValuesAfter(status, GetNames(status.Id));
        if (FindUnmet(status) is not { } unmet)
        {
            return row;
        }

        var actual = status[unmet.Name]?.Text ?? "not known";
        var reason = status.Failure?.Reason ?? $"{unmet.Name} is {actual}, and should be {unmet.Describe()}";
        var step = context.Step;
        var prefix = step.Kind == StepKind.Until ? $"after {Durations.Format(step.Duration!.Value)}" : "check";
        return row.WithShortfall(GetShortfallState(status), $"{prefix}: {reason}");
    }

    private OutcomeState GetShortfallState(DeviceStatus status)
    {
        if (status.Presence != Presence.Online)
        {
            return OutcomeState.Offline;
        }

        return context.Step.Kind == StepKind.Until ? OutcomeState.Blocked : OutcomeState.Rejected;
    }

    private Expectation? FindUnmet(DeviceStatus status) =>
        GetExpectations(status.Id).FirstOrDefault(expectation => !expectation.IsMetBy(status[expectation.Name]));

    private ImmutableArray<string> GetNames(string device) =>
        [.. GetExpectations(device).Select(expectation => expectation.Name)];

    /// <summary>A device is only held to what its model has.</summary>
    private IEnumerable<Expectation> GetExpectations(string device)
    {
        var profile = context.Venue.Fleet.Find(device)?.Profile;
        return context.Step.Expectations.Where(expectation => profile?.Find(expectation.Name) is not null);
    }
}
