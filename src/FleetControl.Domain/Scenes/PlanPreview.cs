using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Runs;

namespace FleetControl.Domain.Scenes;

/// <summary>
/// A dry run: runs the real planner against an imaginary device that is as last seen and accepts every write.
/// </summary>
internal static class PlanPreview
{
    private const int MaxRequests = 500;

    /// <summary>Newer than any real change.</summary>
    private const long Revision = long.MaxValue;

    private static readonly TimeSpan RequestInterval = TimeSpan.FromSeconds(1);

    /// <returns>The writes that would be sent, in order, and how the change would end on this device.</returns>
    public static (ImmutableArray<string> Steps, Outcome Outcome) Preview(
        DeviceSpec spec,
        DeviceStatus status,
        ChangePart part
    )
    {
        if (status.Presence != Presence.Online)
        {
            var reason = status.Failure?.Reason ?? "not reached yet";
            return ([], new Outcome(OutcomeState.Offline, $"{reason}; it would get the change when it is back"));
        }

        var now = DateTimeOffset.UnixEpoch;
        var device = new ImaginaryDevice(status);
        var state = CreateState(spec, status, part, now);
        var plan = Planner.Plan(spec.Profile, state.Desired, state.Observed, now);
        for (var count = 0; count < MaxRequests && !plan.IsIdle; count++)
        {
            now += RequestInterval;
            if (plan.Next?.Request is { } request)
            {
                var reply = device.Exchange(request);
                state = state.AfterReply(request, reply, jitter: 0, now);
            }

            plan = Planner.Plan(spec.Profile, state.Desired, state.Observed, now);
        }

        var outcome = OutcomeEvaluator.Evaluate(part, Revision, DeviceStatus.From(state, plan));
        return ([.. device.Writes], outcome);
    }

    /// <summary>The state of a device actor that has just been given the change, and has read nothing yet.</summary>
    private static DeviceState CreateState(DeviceSpec spec, DeviceStatus status, ChangePart part, DateTimeOffset now)
    {
        var before = new DeviceState(spec) { Desired = status.Desired, Connection = ConnectionState.Answering };
        var state = before.WithDesired(part.ToDesiredState(Revision), now);

        var settings = state.Desired.Settings;
        foreach (var (name, settingStatus) in status.Settings)
        {
            var isLeftAlone = IsLeftAlone(settingStatus) || status.IsLeftAlone(name);
            if (isLeftAlone && !part.Settings.ContainsKey(name))
            {
                settings = settings.Remove(name);
            }
        }

        return state with
        {
            Desired = state.Desired with { Settings = settings },
        };
    }

    /// <summary>What drifted, was rejected or was only acknowledged stays as it is, unless a change names it.</summary>
    private static bool IsLeftAlone(SettingStatus status)
    {
        var isOnlyAcknowledged = status is { State: SettingState.Applied, Reason: not null };
        return isOnlyAcknowledged || status.State is SettingState.Drifted or SettingState.Rejected;
    }

    /// <summary>Answers with the values last seen, accepts every write, and notes each in words.</summary>
    private sealed class ImaginaryDevice
    {
        private readonly Dictionary<string, Value> _values;

        public ImaginaryDevice(DeviceStatus status)
        {
            _values = status.Observed.ToDictionary(
                reading => reading.Key,
                reading => PowerTransition.FinalValue(reading.Value.Value)!.Value
            );

            // Nothing is known against a device in standby having a signal once it is on.
            if (status[Names.Power] == Value.Off)
            {
                _values.Remove(Names.Signal);
            }
        }

        public List<string> Writes { get; } = [];

        public DeviceReply Exchange(DeviceRequest request)
        {
            var isKnown = _values.TryGetValue(request.Name, out var value);
            if (request is not DeviceRequest.Write write)
            {
                return isKnown
                    ? new DeviceReply.Answered(value)
                    : new DeviceReply.Refused(RefusalKind.NotNow, "unknown");
            }

            Writes.Add(isKnown ? $"{write} (now {value})" : $"{write}, if it differs");
            _values[write.Name] = write.Value;
            if (write.Name == Names.Input)
            {
                _values.Remove(Names.Signal);
            }

            return DeviceReply.Done;
        }
    }
}
