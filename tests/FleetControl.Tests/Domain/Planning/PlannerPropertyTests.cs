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

/// <summary>The planner against an imaginary device that obeys whatever tables it is given.</summary>
public sealed class PlannerPropertyTests
{
    private static readonly string[] Others = ["a", "b", "c"];

    [Fact]
    public void For_any_profile_start_and_wish_it_ends_sends_nothing_it_knows_is_refused_and_changes_nothing_unasked() =>
        Seeded.Check(1500, random => Exercise(RandomProfile(random), random));

    [Fact]
    public void The_same_holds_for_the_built_in_profiles() =>
        Seeded.Check(400, random => Exercise(random.Pick([.. Catalog.BuiltIn.Profiles]), random));

    [Fact]
    public void Wishes_end_the_same_in_any_order_of_delivery_and_with_repeats() => Seeded.Check(200, random =>
        {
            var changes = Enumerable
                .Range(1, 8)
                .Select(revision =>
                    new ChangePart([])
                    {
                        Settings = random
                            .Some(Others)
                            .ToImmutableDictionary(
                                name => name,
                                _ => random.OneIn(4) ? null : (Value?)Value.Of(revision)
                            ),
                    }.ToDesiredState(revision)
                )
                .ToList();
            var shuffled = changes.Concat(random.Some(changes)).OrderBy(_ => random.Next());

            var merged = shuffled.Aggregate(DesiredState.None, (all, one) => all.Merge(one));

            Assert.All(Others, name =>
                Assert.Equal(
                    changes.LastOrDefault(change => change.Settings.ContainsKey(name))?.Settings[name],
                    merged.Settings.GetValueOrDefault(name)
                )
            );
        });

    private static void Exercise(Profile profile, PCG random)
    {
        var actual = profile.Parameters.ToDictionary(
            parameter => parameter.Name,
            parameter => AnyValue(parameter, random)
        );
        var hidden = random.Some([Condition.Security, Condition.NoSignal, Condition.Remote], oneIn: 6);
        actual[Names.Signal] = hidden.Contains(Condition.NoSignal) ? Value.Absent : Value.Present;
        var wishes = random
            .Some([.. profile.Settings])
            .ToDictionary(setting => setting.Name, setting => AnyValue(setting, random));
        var start = actual.ToDictionary();
        var now = DateTimeOffset.UnixEpoch;
        var order = new ChangePart([])
        {
            Settings = wishes.ToImmutableDictionary(wish => wish.Key, wish => (Value?)wish.Value),
        };
        var state = new DeviceState(new DeviceSpec("unit", profile, new LinkAddress.Serial("none", 0))).WithDesired(
            order.ToDesiredState(1),
            now
        );

        var accepted = 0;
        var steps = 0;
        for (
            var decision = state.Decide(now);
            OutcomeEvaluator.Of(order, 1, decision.Status).State == OutcomeState.Pending;
            decision = state.Decide(now)
        )
        {
            Assert.True(++steps < 1000, "It does not end.");
            (state, now) = (
                decision.State,
                decision.Next is null ? decision.WakeAt : now + TimeSpan.FromMilliseconds(100)
            );
            if (decision.Next?.Request is { } request)
            {
                state = state.AfterReply(request, Answer(request), 0, now);
            }
        }

        Assert.InRange(accepted, 0, wishes.Count * (SettingEvaluator.MostWrites + 1));
        foreach (var (name, status) in state.Decide(now).Status.Settings)
        {
            Assert.True(
                status.State != SettingState.Applied || actual[name] == wishes[name],
                $"{name} is called applied, and is not."
            );
            Assert.True(status.State == SettingState.Applied || status.Reason is not null, $"{name} has no reason.");
            Assert.True(
                status.State == SettingState.Applied || hidden.Count > 0 || WasEverObstructed(profile[name]),
                $"{name} was within reach, and is {status}."
            );
        }

        DeviceReply Answer(DeviceRequest request)
        {
            var command = request is DeviceRequest.Write ? profile[request.Name].Write! : profile[request.Name].Read!;
            Assert.Empty(state.Observed.ObstaclesTo(command));
            if (request is DeviceRequest.Write write)
            {
                var isLift = write.Name is Names.Freeze or Names.TestPattern && write.Value == Value.Off;
                Assert.True(
                    wishes.TryGetValue(write.Name, out var wish) && (wish == write.Value || isLift),
                    $"Nobody asked to {write}."
                );
            }

            if (
                command.Acceptability.Refused.Any(hidden.Contains)
                || actual.Any(value => command.Acceptability.IsRefusedWhen(value.Key, value.Value))
            )
            {
                return new DeviceReply.Refused(RefusalKind.NotNow, "no");
            }

            accepted += request is DeviceRequest.Write ? 1 : 0;
            actual[request.Name] = (request as DeviceRequest.Write)?.Value ?? actual[request.Name];
            return request is DeviceRequest.Write ? DeviceReply.Done : new DeviceReply.Answered(actual[request.Name]);
        }

        bool WasEverObstructed(Parameter setting) =>
            start
                .Concat(actual)
                .Any(value =>
                    setting.Write!.Acceptability.IsRefusedWhen(value.Key, value.Value)
                    || setting.Read?.Acceptability.IsRefusedWhen(value.Key, value.Value) == true
                );
    }

    private static Value AnyValue(Parameter parameter, PCG random) =>
        parameter.Values switch
        {
            Choices choices => random.Pick(choices.Values),
            WholeNumbers range => Value.Of(range.Min + (int)random.Next(2)),
            _ => Value.Of(0),
        };

    private static Profile RandomProfile(PCG random)
    {
        Value[] inputs = [Value.Word("rgb1"), Value.Word("video"), Value.Word("dvi")];
        var settings = new Dictionary<string, ValueSet>
        {
            [Names.Shutter] = new Choices(Value.Open, Value.Closed),
            [Names.Freeze] = new Choices(Value.On, Value.Off),
            [Names.TestPattern] = new Choices(Value.Off, Value.Word("white"), Value.Word("black")),
            [Names.Input] = new Choices(inputs),
        };
        Array.ForEach(Others, name => settings[name] = new WholeNumbers(0, 1));

        var power = new Parameter(
            Names.Power,
            new Choices(Value.On, Value.Off),
            new WireCommand("", Row(8)),
            new WireCommand("", Acceptability.Always)
        );
        var parameters = settings.Select(setting => new Parameter(
            setting.Key,
            setting.Value,
            new WireCommand("", Row(3)),
            random.OneIn(6) ? null : new WireCommand("", Row(8), random.OneIn(2))
        )
        {
            Disturbs = [.. random.Some([.. settings.Keys.Where(other => other != setting.Key)], oneIn: 10)],
        });
        var timing = random.OneIn(2)
            ? new Timing()
            : new Timing
            {
                Deaf = TimeSpan.FromSeconds(10),
                WarmUp = TimeSpan.FromSeconds(30),
                CoolDown = TimeSpan.FromSeconds(30),
            };
        return new Profile("random", "none", timing, [power, .. parameters], []);

        Acceptability Row(int oneIn) =>
            new(
                [.. random.Some(Enum.GetValues<Condition>(), oneIn)],
                random.OneIn(oneIn * 2) ? [.. random.Some(inputs)] : []
            );
    }
}
