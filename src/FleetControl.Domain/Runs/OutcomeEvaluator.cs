using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Runs;

/// <summary>Works out from a device's status where it stands in one change.</summary>
internal static class OutcomeEvaluator
{
    private static readonly Outcome TakenBack = new(OutcomeState.Superseded, "taken back");

    /// <param name="part">The part of the change that is for this device.</param>
    public static Outcome Evaluate(ChangePart part, long revision, DeviceStatus status)
    {
        var outcome = WithUndoNote(EvaluatePart(part, revision, status), part.NotUndone);
        if (part.Skipped.IsEmpty || outcome.State == OutcomeState.Pending)
        {
            return outcome;
        }

        var pronoun = part.Skipped.Length == 1 ? "it" : "them";
        var skipped = $"skipped {Wording.AllOf(part.Skipped)}: this device does not have {pronoun}";
        var reason = outcome.Reason is null ? skipped : $"{outcome.Reason}; {skipped}";
        return outcome with { Reason = reason };
    }

    /// <summary>An undo that leaves something out is not done, even where the rest of it is.</summary>
    private static Outcome WithUndoNote(Outcome outcome, UndoNote? note)
    {
        if (note is null || outcome.State == OutcomeState.Pending)
        {
            return outcome;
        }

        var text = $"not undone: {note.Text}";
        var reason = outcome.Reason is null ? text : $"{outcome.Reason}; {text}";
        if (!outcome.IsFinal)
        {
            return outcome with { Reason = reason };
        }

        return new Outcome(note.IsFailure ? OutcomeState.Rejected : OutcomeState.Superseded, reason);
    }

    private static Outcome EvaluatePart(ChangePart part, long revision, DeviceStatus status)
    {
        if (part.Action is not null)
        {
            return status.Actions.GetValueOrDefault(revision, Outcome.Pending);
        }

        if (part.Hold is { } isHeld)
        {
            return EvaluateHold(isHeld, revision, status);
        }

        return EvaluateSettings(part, revision, status);
    }

    private static Outcome EvaluateHold(bool isHeld, long revision, DeviceStatus status)
    {
        var revisionAtDevice = status.Desired.Hold.Revision;
        if (revisionAtDevice < revision)
        {
            return Outcome.Pending;
        }

        if (revisionAtDevice > revision)
        {
            return SupersededBy(revisionAtDevice);
        }

        if (isHeld)
        {
            return Outcome.Applied;
        }

        // A release is done when the device is back in its whole desired state.
        var allSettings = status.Settings.Select(setting => (setting.Key, setting.Value)).ToList();
        return Summarize(allSettings, excusesDormant: true, status);
    }

    private static Outcome EvaluateSettings(ChangePart part, long revision, DeviceStatus status)
    {
        long? supersededBy = null;
        var stillDesired = new List<(string Name, SettingStatus Status)>();
        foreach (var (name, value) in part.Settings)
        {
            var requested = part.DesiredValueFor(name, revision);
            var atDevice = status.Desired.Settings.GetValueOrDefault(name);
            if (atDevice is null || requested.IsNewerThan(atDevice))
            {
                // The change has not reached the device's actor yet.
                return Outcome.Pending;
            }

            if (atDevice.IsNewerThan(requested))
            {
                supersededBy = Math.Max(supersededBy ?? 0, atDevice.Revision);
            }
            else if (status.Settings.TryGetValue(name, out var setting))
            {
                stillDesired.Add((name, setting));
            }
            else if (value is not null && status.Memory?.SetAside.ContainsKey(name) == true)
            {
                stillDesired.Add((name, new SettingStatus(SettingState.Rejected, $"this model cannot have {value}")));
            }
        }

        // A change that itself powers off does not fall short because the rest of it waits for the next power-on.
        var powersOff = part.Settings.GetValueOrDefault(Names.Power) == Value.Off;
        var outcome = Summarize(stillDesired, excusesDormant: powersOff, status);
        if (outcome.State == OutcomeState.Applied && supersededBy is not null)
        {
            return supersededBy == revision ? TakenBack : SupersededBy(supersededBy.Value);
        }

        return outcome;
    }

    /// <summary>Makes one outcome out of the statuses of several settings.</summary>
    private static Outcome Summarize(
        List<(string Name, SettingStatus Status)> settings,
        bool excusesDormant,
        DeviceStatus status
    )
    {
        if (status.Desired.Hold.IsHeld && settings.Count > 0)
        {
            return new Outcome(OutcomeState.Held, Reasons.Held);
        }

        var unapplied = settings
            .Where(setting => setting.Status.State != SettingState.Applied)
            .OrderBy(setting => setting.Name, StringComparer.Ordinal)
            .ToList();
        if (unapplied.Count == 0)
        {
            return Outcome.Applied;
        }

        var outstanding = excusesDormant ? unapplied.FindAll(setting => !setting.Status.IsDormant) : unapplied;
        if (outstanding.Count == 0)
        {
            return new Outcome(OutcomeState.Applied, Outcome.Describe(unapplied));
        }

        if (status.Failure is { } failure && !status.IsRetrying)
        {
            return new Outcome(OutcomeState.Offline, failure.Reason);
        }

        return SummarizeOutstanding(outstanding);
    }

    /// <summary>Pending while any setting is. After that, rejected outweighs blocked, and blocked drifted.</summary>
    private static Outcome SummarizeOutstanding(List<(string Name, SettingStatus Status)> settings)
    {
        foreach (var setting in settings)
        {
            if (setting.Status.State == SettingState.Pending)
            {
                return new Outcome(OutcomeState.Pending, setting.Status.Reason);
            }
        }

        var reason = Outcome.Describe(settings);
        if (settings.Exists(setting => setting.Status.State == SettingState.Rejected))
        {
            return new Outcome(OutcomeState.Rejected, reason);
        }

        if (settings.Exists(setting => setting.Status.State == SettingState.Blocked))
        {
            var isDormant = settings.TrueForAll(setting => setting.Status.IsDormant);
            return new Outcome(OutcomeState.Blocked, reason) { IsDormant = isDormant };
        }

        return new Outcome(OutcomeState.Drifted, reason);
    }

    private static Outcome SupersededBy(long revision) => new(OutcomeState.Superseded, $"replaced by run {revision}");
}
