using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Runs;

namespace FleetControl.Domain.Scenes;

/// <summary>A dry run: lets the real planner loose on an imaginary device that is as last seen and accepts everything.</summary>
internal static class PlanPreview
{
    private const int MostSteps = 500;

    /// <returns>The writes it would send, in order, and where each setting would end.</returns>
    public static (ImmutableArray<string> Steps, Outcome Outcome) Of(
        DeviceSpec spec,
        DeviceStatus status,
        ChangePart order
    )
    {
        const long Revision = long.MaxValue;
        var now = DateTimeOffset.UnixEpoch;
        var values = status.Observed.ToDictionary(reading => reading.Key, reading => Steady(reading.Value.Value));
        var state = new DeviceState(spec)
        {
            Desired = status.Desired,
            Connection = ConnectionState.Answering,
        }.WithDesired(order.ToDesiredState(Revision), now);
        if (status.Presence != Presence.Online)
        {
            return (
                [],
                new Outcome(
                    OutcomeState.Offline,
                    $"{status.Failure?.Reason ?? "not reached yet"}; it would get the change when it is back"
                )
            );
        }

        // What has drifted, was rejected or was only acknowledged stays as it is, unless the change names it.
        var left = status.Settings.Where(setting =>
            setting.Value.State is SettingState.Drifted or SettingState.Rejected
            || setting.Value is { State: SettingState.Applied, Reason: not null }
        );
        state = state with
        {
            Desired = state.Desired with
            {
                Settings = left.Select(setting => setting.Key)
                    .Except(order.Settings.Keys)
                    .Aggregate(state.Desired.Settings, (wishes, name) => wishes.Remove(name)),
            },
        };

        // Nothing is known against a device in standby having a signal once it is on.
        values.Remove(status[Names.Power] == Value.Off ? Names.Signal : "");

        var steps = ImmutableArray.CreateBuilder<string>();
        var plan = Planner.Plan(spec.Profile, state.Desired, state.Observed, now);
        for (var count = 0; count < MostSteps && !plan.IsAtRest; count++)
        {
            now += TimeSpan.FromSeconds(1);
            if (plan.Next?.Request is DeviceRequest.Write write)
            {
                steps.Add(
                    values.TryGetValue(write.Name, out var was) ? $"{write} (now {was})" : $"{write}, if it differs"
                );
                values[write.Name] = write.Value;
                values.Remove(write.Name == Names.Input ? Names.Signal : "");
                state = state.AfterReply(write, DeviceReply.Done, 0, now);
            }
            else if (plan.Next?.Request is { } read)
            {
                state = state.AfterReply(
                    read,
                    values.TryGetValue(read.Name, out var value)
                        ? new DeviceReply.Answered(value)
                        : new DeviceReply.Refused(RefusalKind.NotNow, "unknown"),
                    0,
                    now
                );
            }

            plan = Planner.Plan(spec.Profile, state.Desired, state.Observed, now);
        }

        return (steps.ToImmutable(), OutcomeEvaluator.Of(order, Revision, DeviceStatus.Of(state, plan)));
    }

    private static Value Steady(Value value) =>
        value == Value.Warming ? Value.On
        : value == Value.Cooling ? Value.Off
        : value;
}
