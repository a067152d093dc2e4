using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Runs;

/// <summary>Works out from a device's status where it stands in one change.</summary>
internal static class OutcomeEvaluator
{
    public static Outcome Of(ChangePart order, long revision, DeviceStatus status)
    {
        var outcome = order switch
        {
            { Action: not null } => status.Actions.GetValueOrDefault(revision, Outcome.Pending),
            { Hold: not null } when status.Desired.Hold.Revision != revision => status.Desired.Hold.Revision < revision
                ? Outcome.Pending
                : SupersededBy(status.Desired.Hold.Revision),
            { Hold: true } => Outcome.Applied,
            { Hold: false } => Judge(
                [.. status.Settings.Select(setting => (setting.Key, setting.Value))],
                excusesDormant: true,
                status
            ),
            _ => OfSettings(order, revision, status),
        };
        var skipped = order.Skipped.IsEmpty
            ? null
            : $"skipped {Wording.AllOf(order.Skipped)}: this device does not have {(order.Skipped.Length == 1 ? "it" : "them")}";
        return skipped is null || outcome.State == OutcomeState.Pending
            ? outcome
            : outcome with
            {
                Reason = outcome.Reason is null ? skipped : $"{outcome.Reason}; {skipped}",
            };
    }

    private static Outcome SupersededBy(long revision) => new(OutcomeState.Superseded, $"replaced by run {revision}");

    private static Outcome OfSettings(ChangePart order, long revision, DeviceStatus status)
    {
        long? newer = null;
        var current = new List<(string Name, SettingStatus Status)>();
        foreach (var (name, value) in order.Settings)
        {
            var (wish, known) = (
                order.DesiredValueFor(name, revision),
                status.Desired.Settings.GetValueOrDefault(name)
            );
            if (wish.IsNewerThan(known))
            {
                return Outcome.Pending;
            }

            if (known!.IsNewerThan(wish))
            {
                newer = Math.Max(newer ?? 0, known.Revision);
            }
            else if (value is not null)
            {
                current.Add((name, status.Settings[name]));
            }
        }

        // A change that itself powers off does not fall short because the rest of it waits for the next power-on.
        var outcome = Judge(
            current,
            excusesDormant: order.Settings.GetValueOrDefault(Names.Power) == Value.Off,
            status
        );
        return outcome.State == OutcomeState.Applied && newer is not null ? SupersededBy(newer.Value) : outcome;
    }

    private static Outcome Judge(
        List<(string Name, SettingStatus Status)> settings,
        bool excusesDormant,
        DeviceStatus status
    )
    {
        var open = settings
            .Where(setting => setting.Status.State != SettingState.Applied)
            .OrderBy(setting => setting.Name, StringComparer.Ordinal)
            .ToList();
        var failing = open.FindAll(setting => !(excusesDormant && setting.Status.IsDormant));
        return status switch
        {
            { Desired.Hold.IsHeld: true } when settings.Count > 0 => new Outcome(OutcomeState.Held, Reasons.Held),
            _ when failing.Count == 0 => open.Count == 0
                ? Outcome.Applied
                : new Outcome(OutcomeState.Applied, Outcome.Describe(open)),
            { Failure: { } failure, IsRetrying: false } => new Outcome(OutcomeState.Offline, failure.Reason),
            _ when failing.Find(setting => setting.Status.State == SettingState.Pending) is { Status: { } pending } =>
                new Outcome(OutcomeState.Pending, pending.Reason),
            _ when failing.Exists(setting => setting.Status.State == SettingState.Rejected) => new Outcome(
                OutcomeState.Rejected,
                Outcome.Describe(failing)
            ),
            _ when failing.Exists(setting => setting.Status.State == SettingState.Blocked) => new Outcome(
                OutcomeState.Blocked,
                Outcome.Describe(failing)
            )
            {
                IsDormant = failing.TrueForAll(setting => setting.Status.IsDormant),
            },
            _ => new Outcome(OutcomeState.Drifted, Outcome.Describe(failing)),
        };
    }
}
