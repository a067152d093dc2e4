using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Venues;
using static FleetControl.Tests.Domain.Health.AlertHarness;

namespace FleetControl.Tests.Domain.Health;

/// <summary>Alerts whose cause has gone, alerts of held devices, and what an acknowledgement accepts.</summary>
public sealed class AlertLifeTests
{
    private static readonly DeviceSpec Unit = Models.CreateDeviceSpec(Models.PjLink);

    private readonly AlertHarness _alerts = new(Unit, Unit with { Id = "twin" });

    private List<AlertDto> Shown => AlertDto.Of(_alerts.State.Open.Values, _alerts.State);

    [Fact]
    public void A_device_that_is_back_shows_as_recovered_while_its_message_waits()
    {
        _alerts.ObserveFor(Offline("unit"), seconds: 30);

        _alerts.ObserveFor(Online("unit"), seconds: 1);

        Assert.True(Assert.Single(Shown).Recovered);
        Assert.Equal("unit is back online", Shown[0].Message);
        Assert.Equal(NotificationStatus.Raised, Assert.Single(_alerts.Notifications).Status);
    }

    [Fact]
    public void A_device_that_fails_again_is_no_longer_recovered()
    {
        _alerts.ObserveFor(Offline("unit"), seconds: 30);
        _alerts.ObserveFor(Online("unit"), seconds: 1);

        _alerts.ObserveFor(Offline("unit"), seconds: 1);

        Assert.False(Assert.Single(Shown).Recovered);
    }

    [Fact]
    public void An_incident_whose_devices_are_back_says_so()
    {
        _alerts.ObserveFor(Offline("unit"), seconds: 1);
        _alerts.ObserveFor(Offline("twin"), seconds: 30);

        _alerts.ObserveFor(Online("unit"), seconds: 1);
        _alerts.ObserveFor(Online("twin"), seconds: 1);

        Assert.Equal("twin is back online and unit is back online", Shown[0].Cause);
    }

    [Fact]
    public void A_held_device_that_overheats_is_a_fault()
    {
        var hot = Online("unit", degrees: 60) with { Desired = DesiredState.None with { Hold = new Hold(true, 1) } };

        _alerts.ObserveFor(hot, seconds: 30);

        var device = DeviceDto.Of(Unit, hot, _alerts.State.Open.Values);
        Assert.Equal(AlertKind.Temperature, Assert.Single(_alerts.Notifications).Kind);
        Assert.Equal(HealthState.Fault, device.Health);
        Assert.Equal(DeviceSummaryState.Fault, device.Summarize().State);
    }

    [Fact]
    public void Preflight_names_the_hold_of_an_offline_device_in_the_time_of_the_venue()
    {
        var hold = new Hold(true, 1)
        {
            By = "anna",
            Reason = "new lamp",
            Until = DateTimeOffset.UnixEpoch,
        };
        var status = Offline("unit") with { Desired = DesiredState.None with { Hold = hold } };
        var zone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");

        var problems = Preflight.Check(Unit, status, new ChangePart(["unit"]), new Thresholds(), zone);

        Assert.Equal(
            ["gone", "held by anna until 1970-01-01 01:00: new lamp; release it to go on"],
            problems.Select(problem => problem.Reason)
        );
    }

    [Theory]
    [InlineData("B", 1)]
    [InlineData("C", 0)]
    public void An_acknowledgement_accepts_only_the_unit_that_it_was_for(string answering, int accepted)
    {
        _alerts.ObserveFor(AnsweringAs("B"), seconds: 1);

        var awaiting = IdentityAlerts.FindAwaitingAcceptance(AcknowledgeAll(), _ => AnsweringAs(answering));

        Assert.Equal(accepted, awaiting.Count());
    }

    [Fact]
    public void Acknowledging_after_the_other_unit_has_left_accepts_nothing()
    {
        _alerts.ObserveFor(AnsweringAs("B"), seconds: 1);
        _alerts.ObserveFor(Online("unit"), seconds: 1);

        Assert.Empty(IdentityAlerts.FindAwaitingAcceptance(AcknowledgeAll(), _ => AnsweringAs("B")));
    }

    [Fact]
    public void Yet_another_unit_needs_a_new_acknowledgement()
    {
        _alerts.ObserveFor(AnsweringAs("B"), seconds: 1);
        var state = AcknowledgeAll();
        var venue = new Venue("Test", TimeZoneInfo.Utc, new Fleet([Unit]), []);
        var monitor = new AlertMonitor();

        monitor.ObserveDevice(Unit, AnsweringAs("C"), state, venue.Thresholds, _alerts.Now);
        var transition = monitor.Review(state, venue, _ => AnsweringAs("C"), _alerts.Now);

        Assert.Null(Assert.Single(transition.Put).AcknowledgedBy);
    }

    private static DeviceStatus AnsweringAs(string serial) =>
        Online("unit") with
        {
            Memory = new DeviceMemory { Serial = "A", OtherSerial = serial },
        };

    private AlertState AcknowledgeAll() =>
        _alerts.State.After(AlertState.Acknowledge(_alerts.State.FindMatching(Fleet.All), "anna"));
}
