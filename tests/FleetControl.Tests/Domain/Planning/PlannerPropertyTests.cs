using CsCheck;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Runs;
using FleetControl.Venues.Profiles;

namespace FleetControl.Tests.Domain.Planning;

/// <summary>The planner against an imaginary device that obeys whatever acceptability rows it is given.</summary>
public sealed class PlannerPropertyTests
{
    private const long Revision = 1;
    private const int MaxDecisions = 1000;

    private static readonly TimeSpan ExchangeDuration = TimeSpan.FromMilliseconds(100);

    [Fact]
    public void On_a_random_profile_a_change_ends_and_sends_nothing_unasked_or_known_to_be_refused()
    {
        Seeded.Check(1500, random => CheckRandomChange(RandomProfiles.Create(random), random));
    }

    [Fact]
    public void On_a_built_in_profile_a_change_ends_and_sends_nothing_unasked_or_known_to_be_refused()
    {
        Seeded.Check(400, random => CheckRandomChange(random.Pick([.. ProfileCatalog.BuiltIn.Profiles]), random));
    }

    [Fact]
    public void Desired_states_merge_to_the_same_in_any_order_of_delivery_and_with_repeats()
    {
        Seeded.Check(200, CheckRandomDelivery);
    }

    private static void CheckRandomDelivery(PCG random)
    {
        var changes = Enumerable.Range(1, 8).Select(revision => RandomDesiredState(random, revision)).ToList();
        var repeats = random.PickSome(changes);
        var deliveries = changes.Concat(repeats).OrderBy(_ => random.Next());

        var merged = DesiredState.None;
        foreach (var delivery in deliveries)
        {
            merged = merged.Merge(delivery);
        }

        foreach (var name in RandomProfiles.PlainSettings)
        {
            var values = changes.Select(change => change.Settings.GetValueOrDefault(name)).OfType<DesiredValue>();
            var history = merged.Settings.GetValueOrDefault(name)?.GetHistory() ?? [];
            Assert.Equal(
                values.Reverse().Take(DesiredValue.MaxHistory),
                history.Select(value => value with { Earlier = null })
            );
        }
    }

    private static DesiredState RandomDesiredState(PCG random, int revision)
    {
        var settings = ImmutableDictionary<string, Value?>.Empty;
        foreach (var name in random.PickSome(RandomProfiles.PlainSettings))
        {
            Value? value = random.OneIn(4) ? null : Value.Of(revision);
            settings = settings.Add(name, value);
        }

        return new ChangePart([]) { Settings = settings }.ToDesiredState(revision);
    }

    private static void CheckRandomChange(Profile profile, PCG random)
    {
        var device = new ImaginaryDevice(profile, random);
        var wanted = random
            .PickSome([.. profile.Settings])
            .ToDictionary(setting => setting.Name, setting => RandomProfiles.PickValue(random, setting));

        var status = RunToEnd(profile, device, wanted);

        // Each setting may be lifted once, besides its writes.
        Assert.InRange(device.AcceptedWrites, 0, wanted.Count * (SettingEvaluator.MaxWrites + 1));
        Assert.Equal(wanted.Keys.Order(), status.Settings.Keys.Order());
        foreach (var (name, setting) in status.Settings)
        {
            if (setting.State == SettingState.Applied)
            {
                Assert.True(device.Values[name] == wanted[name], $"{name} is called applied, and is not.");
            }
            else
            {
                Assert.True(setting.Reason is not null, $"{name} has no reason.");
                Assert.True(device.MayHaveRefused(profile[name]), $"{name} was within reach, and is {setting}.");
            }
        }
    }

    /// <summary>Follows a change until it is no longer pending, and checks each request on the way.</summary>
    private static DeviceStatus RunToEnd(Profile profile, ImaginaryDevice device, Dictionary<string, Value> wanted)
    {
        var now = DateTimeOffset.UnixEpoch;
        var settings = wanted.ToImmutableDictionary(setting => setting.Key, setting => (Value?)setting.Value);
        var part = new ChangePart([]) { Settings = settings };
        var spec = new DeviceSpec("unit", profile, new LinkAddress.Serial("none", 0));
        var state = new DeviceState(spec).WithDesired(part.ToDesiredState(Revision), now);

        for (var count = 0; count < MaxDecisions; count++)
        {
            var decision = state.Decide(now);
            if (OutcomeEvaluator.Evaluate(part, Revision, decision.Status).State != OutcomeState.Pending)
            {
                return decision.Status;
            }

            state = decision.State;
            if (decision.Next?.Request is not { } request)
            {
                now = decision.WakeAt;
                continue;
            }

            Assert.Empty(state.Observed.ObstaclesTo(device.CommandFor(request)));
            if (request is DeviceRequest.Write write)
            {
                Assert.True(WasAskedFor(write, wanted), $"Nobody asked to {write}.");
            }

            now += ExchangeDuration;
            var reply = device.Exchange(request);
            state = state.AfterReply(request, reply, jitter: 0, now);
        }

        throw new InvalidOperationException("The change does not end.");
    }

    private static bool WasAskedFor(DeviceRequest.Write write, Dictionary<string, Value> wanted)
    {
        // Spelt out, so that the test does not take the planner's word for what may be lifted.
        var isLift = write.Name is Names.Freeze or Names.TestPattern && write.Value == Value.Off;
        return wanted.TryGetValue(write.Name, out var value) && (value == write.Value || isLift);
    }

    /// <summary>A device with random values, which refuses just what its profile says.</summary>
    private sealed class ImaginaryDevice
    {
        private readonly Profile _profile;
        private readonly Dictionary<string, Value> _initialValues;

        /// <summary>The conditions that hold, and that the planner may have no way to ask about.</summary>
        private readonly List<Condition> _hiddenConditions;

        public ImaginaryDevice(Profile profile, PCG random)
        {
            _profile = profile;
            Values = profile.Parameters.ToDictionary(
                parameter => parameter.Name,
                parameter => RandomProfiles.PickValue(random, parameter)
            );
            _hiddenConditions = random.PickSome([Condition.Security, Condition.NoSignal, Condition.Remote], oneIn: 6);
            Values[Names.Signal] = _hiddenConditions.Contains(Condition.NoSignal) ? Value.Absent : Value.Present;
            _initialValues = Values.ToDictionary();
        }

        public Dictionary<string, Value> Values { get; }

        public int AcceptedWrites { get; private set; }

        public WireCommand CommandFor(DeviceRequest request) =>
            request is DeviceRequest.Write ? _profile[request.Name].Write! : _profile[request.Name].Read!;

        public DeviceReply Exchange(DeviceRequest request)
        {
            var command = CommandFor(request);
            if (command.Acceptability.Refused.Any(_hiddenConditions.Contains) || IsRefusedWith(Values, command))
            {
                return new DeviceReply.Refused(RefusalKind.NotNow, "no");
            }

            if (request is not DeviceRequest.Write write)
            {
                return new DeviceReply.Answered(Values[request.Name]);
            }

            AcceptedWrites++;
            Values[write.Name] = write.Value;
            return DeviceReply.Done;
        }

        /// <summary>Whether anything stood in the way of a setting, at the start or at the end.</summary>
        public bool MayHaveRefused(Parameter setting)
        {
            var values = _initialValues.Concat(Values);
            return _hiddenConditions.Count > 0
                || IsRefusedWith(values, setting.Write!)
                || (setting.Read is not null && IsRefusedWith(values, setting.Read));
        }

        private static bool IsRefusedWith(IEnumerable<KeyValuePair<string, Value>> values, WireCommand command) =>
            values.Any(value => command.Acceptability.IsRefusedWhen(value.Key, value.Value));
    }
}
