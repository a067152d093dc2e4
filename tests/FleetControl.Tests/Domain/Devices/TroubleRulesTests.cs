using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Health;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;
using FleetControl.Simulator;
using FleetControl.Venues.Profiles;

namespace FleetControl.Tests.Domain.Devices;

/// <summary>A device is ok only if it has lately given answers that were understood and good.</summary>
public sealed class TroubleRulesTests
{
    private static readonly DeviceReply Failure = new DeviceReply.Refused(RefusalKind.Fault, "ERR4");
    private static readonly DeviceReply NotNow = new DeviceReply.Refused(RefusalKind.NotNow, "ERR3");
    private static readonly DeviceReply Silence = new DeviceReply.Failed(FailureKind.NoReply, "no answer");
    private static readonly TimeSpan HalfAMinute = TimeSpan.FromSeconds(30);

    private readonly DeviceHarness _projector = new(Models.PjLink, "power=on input=31");

    public static TheoryData<string> AllModels => [.. ProfileCatalog.BuiltIn.Profiles.Select(profile => profile.Model)];

    [Fact]
    public void A_device_that_keeps_saying_that_it_has_failed_is_a_fault_and_fails_preflight()
    {
        const string Reason = "it says that it has failed; check its status lights (ERR4)";

        _projector.RunFor(HalfAMinute, _ => Failure);

        Assert.Equal(HealthState.Fault, _projector.GetHealth());
        Assert.Equal(new HealthFinding(Severity.Fault, $"has a fault: {Reason}"), _projector.Evaluate(AlertKind.Fault));
        Assert.Equal([new PreflightProblem("unit", "fault", Reason)], _projector.RunPreflight());
    }

    [Fact]
    public void A_device_that_has_failed_is_ok_again_soon_after_it_answers_well()
    {
        _projector.RunFor(TimeSpan.FromMinutes(3), _ => Failure);

        _projector.RunFor(TimeSpan.FromSeconds(10));

        Assert.Equal(HealthState.Ok, _projector.GetHealth());
        Assert.Null(_projector.Evaluate(AlertKind.Fault));
        Assert.Null(_projector.Status.UnknownReadings);
    }

    [Fact]
    public void A_failure_during_the_warm_up_is_not_shown_as_warming()
    {
        var projector = new DeviceHarness(Models.PjLink, "power=off");
        var outcome = projector.Submit("power=on");
        projector.RunUntil(() => projector.Status[Names.Power] == Value.Warming);

        projector.RunFor(HalfAMinute, _ => Failure);

        Assert.Equal(HealthState.Fault, projector.GetHealth());
        Assert.Equal("power: it says that it has failed; check its status lights (ERR4)", outcome().Reason);
    }

    [Theory]
    [InlineData("power")]
    [InlineData("input")]
    public void A_single_failure_raises_nothing_and_causes_no_write(string name)
    {
        _projector.Apply("power=on input=31");

        _projector.RunFor(HalfAMinute, ReplaceOnce(name, Failure));

        Assert.Contains(_projector.Statuses, status => status.UnknownReadings?.ContainsKey(name) == true);
        Assert.DoesNotContain(_projector.Statuses, status => status.Trouble is { IsLasting: true });
        Assert.Empty(_projector.Writes);
    }

    [Fact]
    public void A_passing_refusal_does_not_make_a_recall_write_what_is_there_already()
    {
        var outcome = _projector.Submit("power=on");

        _projector.RunFor(HalfAMinute, ReplaceOnce("power", NotNow));

        Assert.Equal(Outcome.Applied, outcome());
        Assert.Empty(_projector.Writes);
    }

    [Fact]
    public void A_refusal_is_explained_by_a_fresh_self_diagnosis()
    {
        var projector = new DeviceHarness(Models.PjLink, "power=off");
        projector.Simulated.InjectFault(Fault.Overheat);
        var outcome = projector.Submit("power=on");

        projector.RunFor(TimeSpan.FromSeconds(1), request => request is DeviceRequest.Write ? NotNow : null);

        Assert.Equal("power: refused for now; it reports temperature error (ERR3)", outcome().Reason);
    }

    [Fact]
    public void A_refusal_just_after_an_input_change_does_not_end_the_run()
    {
        _projector.Apply("input=32");
        var outcome = _projector.Submit("shutter=closed");

        _projector.RunFor(TimeSpan.FromSeconds(1), request => request is DeviceRequest.Write ? Failure : null);

        Assert.Equal(OutcomeState.Pending, outcome().State);
        Assert.Equal(Outcome.Applied, _projector.RunToEnd(outcome));
    }

    [Theory]
    [MemberData(nameof(AllModels))]
    public void No_model_is_ok_while_it_gives_only_bad_answers_and_each_is_ok_again_afterwards(string model)
    {
        var device = new DeviceHarness(model);
        var kinds = Enum.GetValues<RefusalKind>();
        Seeded.Check(5, random =>
        {
            var mix = random.PickSome(kinds);
            mix.Add(random.Pick(kinds));

            device.RunFor(HalfAMinute, _ => new DeviceReply.Refused(random.Pick(mix), "code"));
            Assert.NotEqual(HealthState.Ok, device.GetHealth());
            Assert.NotEmpty(device.RunPreflight());

            device.RunFor(HalfAMinute);
            Assert.Equal(HealthState.Ok, device.GetHealth());
        });
    }

    [Theory]
    [MemberData(nameof(AllModels))]
    public void A_reading_that_is_not_understood_is_shown_as_unknown_with_safe_text_and_is_no_fault(string model)
    {
        var odd = new DeviceReply.Refused(RefusalKind.NotUnderstood, "n/a\u001b[31m");
        Seeded.Check(3, random =>
        {
            var device = new DeviceHarness(model);
            var name = random.Pick([.. device.Status.Observed.Keys]);
            device.State = device.State.WithRefreshRequested(device.Now, [name]);

            device.RunFor(HalfAMinute, request => request.Name == name ? odd : null);

            var shown = DeviceDto.Of(device.State.Spec, device.Status, []);
            Assert.DoesNotContain(name, shown.Observed.Keys);
            Assert.Equal("the answer is not understood ('n/a [31m')", shown.Unknown[name]);
            Assert.EndsWith("('n/a [31m')", shown.Summarize().Reason, StringComparison.Ordinal);
            Assert.NotEqual(HealthState.Fault, shown.Health);
            Assert.NotEqual(Severity.Fault, device.Evaluate(AlertKind.Fault)?.Severity);
        });
    }

    [Fact]
    public void A_self_diagnosis_that_is_not_understood_does_not_count_as_good()
    {
        var odd = new DeviceReply.Refused(RefusalKind.NotUnderstood, "??");

        _projector.RunFor(TimeSpan.FromMinutes(2), request => request.Name == Names.Diagnosis ? odd : null);

        Assert.Equal(HealthState.Unknown, _projector.GetHealth());
    }

    [Fact]
    public void A_device_that_has_never_answered_well_is_not_ok_even_for_a_moment()
    {
        _projector.Restart();

        _projector.RunFor(TimeSpan.FromMilliseconds(10), _ => Failure);

        Assert.Equal(HealthState.Unknown, _projector.GetHealth());
    }

    [Fact]
    public void A_write_with_an_odd_answer_is_read_back_and_not_sent_again()
    {
        var outcome = _projector.Submit("shutter=closed");

        _projector.RunFor(HalfAMinute, request =>
        {
            var reply = _projector.Exchange(request);
            return request is DeviceRequest.Write ? new DeviceReply.Refused(RefusalKind.NotUnderstood, "DONE") : reply;
        });

        Assert.Equal(Outcome.Applied, outcome());
        Assert.Single(_projector.Writes);
    }

    [Fact]
    public void A_cue_that_is_given_during_a_spell_of_garbage_is_carried_out_after_it()
    {
        var outcome = _projector.Submit("shutter=closed");
        _projector.RunFor(HalfAMinute, _ => new DeviceReply.Refused(RefusalKind.NotUnderstood, "xyzzy"));
        Assert.Equal(OutcomeState.Rejected, outcome().State);

        _projector.RunFor(HalfAMinute);

        Assert.Equal(Outcome.Applied, outcome());
    }

    [Fact]
    public void A_query_that_always_silences_the_device_is_named_and_no_longer_asked()
    {
        const string Reason =
            "no longer asked, as the device falls silent each time; put lamp-hours in its 'skip' column";
        _projector.Restart();

        var requests = _projector.RunFor(TimeSpan.FromHours(1), request =>
            request.Name == Names.LampHours ? Silence : null
        );

        Assert.Equal(3, requests.Count(request => request.Name == Names.LampHours));
        Assert.Equal(Reason, _projector.Status.UnknownReadings![Names.LampHours]);
        Assert.Equal([$"lamp-hours: {Reason}"], _projector.History(DeviceEvent.QueryStopped));
    }

    [Fact]
    public void An_operator_who_retries_a_device_has_a_stopped_query_asked_again()
    {
        _projector.Restart();
        _projector.RunFor(TimeSpan.FromMinutes(1), request => request.Name == Names.LampHours ? Silence : null);

        _projector.State = _projector.State.WithRefreshRequested(_projector.Now, [], retriesPassword: true);
        _projector.RunFor(HalfAMinute);

        Assert.Null(_projector.Status.UnknownReadings);
        Assert.NotNull(_projector.Status.LampHours);
    }

    [Fact]
    public void A_device_that_leaves_the_network_after_a_power_off_is_said_to_have_done_so()
    {
        var unreachable = new DeviceReply.Failed(FailureKind.Unreachable, "check its cable");
        var outcome = _projector.Submit("power=off");
        _projector.RunUntil(() => _projector.Status[Names.Power] == Value.Cooling);

        _projector.RunFor(TimeSpan.FromSeconds(5), _ => unreachable);
        Assert.Equal(Reasons.LeftNetwork, outcome().Reason);
        Assert.Equal(HealthState.Unknown, _projector.GetHealth());

        _projector.RunFor(TimeSpan.FromHours(1), _ => unreachable);
        Assert.Equal(Reasons.LeftNetwork, _projector.Status.Failure?.Reason);
    }

    private static Func<DeviceRequest, DeviceReply?> ReplaceOnce(string name, DeviceReply reply)
    {
        var replies = new Queue<DeviceReply>([reply]);
        return request => request.Name == name && replies.TryDequeue(out var next) ? next : null;
    }
}
