using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Planning;
using FleetControl.Simulator;
using static FleetControl.Tests.Domain.Health.AlertHarness;

namespace FleetControl.Tests.Domain.Health;

/// <summary>When alerts are raised and cleared.</summary>
public sealed class AlertMonitorTests
{
    private static readonly string[] FleetModels =
    [
        Models.D4000,
        Models.F300,
        Models.Rq35k,
        Models.PjLink,
        Models.VScale,
        Models.DigitalView,
    ];

    private static readonly Fault[] HarmlessQuirks =
    [
        Fault.SlowToReportPower,
        Fault.SilentAfterPower,
        Fault.HangsUp,
        Fault.RefusesInStandby,
        Fault.NoLamp,
    ];

    private static readonly DeviceStatus OfflineAndHeld = Offline("unit") with
    {
        Desired = DesiredState.None with { Hold = new Hold(true, 1) },
    };

    /// <summary>
    /// The real device logic against the simulator, with default polling, and every status it goes through.
    /// </summary>
    [Fact]
    public void A_day_of_300_healthy_devices_that_power_on_and_off_raises_no_alert()
    {
        var isLongTest = Environment.GetEnvironmentVariable("FLEET_LONG_TESTS") == "1";

        Assert.All(Enumerable.Range(0, 300), number =>
        {
            var device = new DeviceHarness(FleetModels[number % FleetModels.Length], "power=off");
            var alerts = new AlertHarness(device.State.Spec);
            AddQuirks(device, quirkBits: number / FleetModels.Length);

            // The first of each model lives every poll of the day. The others skip the hours in which nothing happens.
            var livesEveryPoll = isLongTest || number < FleetModels.Length;
            AssertNoAlertAfter("power=off", hours: 8, device, alerts, livesEveryPoll);
            AssertNoAlertAfter("power=on freeze=off", hours: 10, device, alerts, livesEveryPoll);
            AssertNoAlertAfter("power=off", hours: 6, device, alerts, livesEveryPoll);
        });
    }

    [Fact]
    public void A_held_device_raises_nothing()
    {
        var alerts = new AlertHarness(Models.CreateDeviceSpec(Models.PjLink));

        alerts.ObserveFor(OfflineAndHeld, seconds: 60);

        Assert.Empty(alerts.State.Open);
    }

    [Fact]
    public void Holding_a_dead_device_is_not_announced_as_its_recovery()
    {
        var alerts = new AlertHarness(Models.CreateDeviceSpec(Models.PjLink));
        alerts.ObserveFor(Offline("unit"), seconds: 60);

        alerts.ObserveFor(OfflineAndHeld, seconds: 60);

        Assert.Equal(
            ["unit is offline: gone", "unit is held, which ends its offline alert"],
            alerts.Notifications.Select(notification => notification.Message)
        );
    }

    [Fact]
    public void A_temperature_that_hovers_at_the_limit_and_a_link_that_flaps_do_not_flood()
    {
        var alerts = new AlertHarness(Models.CreateDeviceSpec(Models.Rq35k));

        for (var cycle = 0; cycle < 50; cycle++)
        {
            alerts.ObserveFor(Online("unit", degrees: 40), seconds: 20);
            alerts.ObserveFor(Online("unit", degrees: 39), seconds: 20);
            alerts.ObserveFor(Offline("unit"), seconds: 20);
        }

        alerts.ObserveFor(Online("unit", degrees: 30), seconds: 400);

        Assert.Equal(
            [
                "Temperature Raised",
                "Offline Raised",
                "Offline Cleared",
                "Offline Raised",
                "Temperature Cleared",
                "Offline Cleared",
            ],
            alerts.Notifications.Select(notification => $"{notification.Kind} {notification.Status}")
        );
    }

    [Theory]
    [InlineData(Models.PjLink)]
    [InlineData(Models.Rq35k)]
    [InlineData(Models.VScale)]
    public void With_default_polling_a_LAN_device_that_falls_silent_is_offline_within_20_seconds(string model)
    {
        var device = new DeviceHarness(model, "power=on");
        device.Simulated.InjectFault(Fault.Silent);

        var untilOffline = device.RunUntil(() => device.Status.Presence == Presence.Offline);

        Assert.InRange(untilOffline.TotalSeconds, 1, 20);
    }

    /// <param name="quirkBits">One bit for each of <see cref="HarmlessQuirks"/>.</param>
    private static void AddQuirks(DeviceHarness device, int quirkBits)
    {
        foreach (var (bit, quirk) in HarmlessQuirks.Index())
        {
            var isChosen = (quirkBits & (1 << bit)) != 0;
            if (isChosen && SimulatedModels.SupportsFault(device.Simulated, quirk))
            {
                device.Simulated.InjectFault(quirk);
            }
        }
    }

    private static void AssertNoAlertAfter(
        string change,
        int hours,
        DeviceHarness device,
        AlertHarness alerts,
        bool livesEveryPoll
    )
    {
        device.Submit(change);
        var end = device.Now + TimeSpan.FromHours(hours);
        var observeUntil = livesEveryPoll ? end : device.Now + TimeSpan.FromMinutes(3);
        while (device.Now < observeUntil)
        {
            device.Step(observeUntil);
            alerts.Observe(device.Statuses[^1], device.Now);
            device.Statuses.Clear();
            Assert.Empty(alerts.State.Open);
        }

        Assert.DoesNotContain(device.Status.Settings.Values, setting => setting.FallsShort);
        Assert.DoesNotContain(device.Status.Settings.Values, setting => setting.State == SettingState.Pending);
        if (device.Now < end)
        {
            device.Clock.SetUtcNow(end);
        }
    }
}
