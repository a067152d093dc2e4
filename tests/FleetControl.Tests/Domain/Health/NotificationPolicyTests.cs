using FleetControl.Contracts;
using FleetControl.Domain.Fleets;
using static FleetControl.Tests.Domain.Health.AlertHarness;

namespace FleetControl.Tests.Domain.Health;

/// <summary>When alerts are announced, and which become one incident.</summary>
public sealed class NotificationPolicyTests
{
    private const int FleetSize = 300;
    private const int OutageSize = 200;

    [Theory]
    [InlineData(0, 1)]
    [InlineData(60, 3)]
    public void What_gets_worse_is_announced_again_under_its_id_and_is_cleared_only_when_it_is_over(
        int secondsApart,
        int expectedIdCount
    )
    {
        string[] devices = ["a", "b", "c"];
        var alerts = new AlertHarness([
            .. devices.Select(id => Models.CreateDeviceSpec(Models.Rq35k) with { Id = id }),
        ]);

        SetTemperatures(degrees: 41, secondsApart);
        SetTemperatures(degrees: 46, gapSeconds: 0);
        SetTemperatures(degrees: 30, gapSeconds: 0);

        var historyById = alerts
            .Notifications.GroupBy(
                notification => notification.Id,
                notification => $"{notification.Status} {notification.Severity}"
            )
            .ToList();
        Assert.Equal(expectedIdCount, historyById.Count);
        Assert.All(historyById, history => Assert.Equal(["Raised Warning", "Raised Fault", "Cleared Fault"], history));

        void SetTemperatures(int degrees, int gapSeconds)
        {
            foreach (var device in devices)
            {
                alerts.ObserveFor(Online(device, degrees), 1 + gapSeconds);
            }

            alerts.ObserveFor(Online("c", degrees), seconds: 120);
        }
    }

    [Fact]
    public void A_silenced_alert_is_announced_only_if_it_outlasts_the_silence()
    {
        var alerts = new AlertHarness(Models.CreateDeviceSpec(Models.PjLink));
        alerts.ObserveFor(Offline("unit"), seconds: 1);
        alerts.Silence("unit", TimeSpan.FromMinutes(10));

        alerts.ObserveFor(Online("unit"), seconds: 30);
        alerts.ObserveFor(Offline("unit"), seconds: 500);
        Assert.Empty(alerts.Notifications);

        alerts.ObserveFor(Offline("unit"), seconds: 100);
        Assert.Single(alerts.Notifications);
    }

    [Theory]
    [InlineData("circuit", "200 devices are offline, all on the circuit truss: check its breaker.")]
    [InlineData("group", "200 devices are offline, all in the group dome: check their mains power and network switch.")]
    [InlineData(
        "host",
        "200 devices are offline, all behind moxa.example: check that serial server's power and network cable."
    )]
    [InlineData("nothing", "200 devices are offline, with no likely common cause: see each one's status.")]
    public void Two_hundred_devices_that_go_down_together_are_one_message_with_the_cause(string shared, string message)
    {
        var alerts = new AlertHarness([
            .. Enumerable.Range(0, FleetSize).Select(number => CreateDevice(number, shared)),
        ]);

        // They are noticed over one poll interval.
        var gap = TimeSpan.FromMilliseconds(25);
        for (var number = 0; number < OutageSize; number++)
        {
            alerts.Observe(Offline($"p{number}"), alerts.Now + gap);
        }

        alerts.ObserveFor(Offline("p0"), seconds: 20);
        Assert.StartsWith(message, Assert.Single(alerts.Notifications).Message, StringComparison.Ordinal);

        // All but one return.
        for (var number = 1; number < OutageSize; number++)
        {
            alerts.Observe(Online($"p{number}"), alerts.Now + gap);
        }

        alerts.ObserveFor(Offline("p0"), seconds: 15);
        var stillOpen = Assert.Single(AlertDto.Of(alerts.State.Open.Values, alerts.State));
        Assert.Equal("The offline alert of 200 devices is still open on p0", stillOpen.Cause);

        alerts.ObserveFor(Offline("p0"), seconds: 120);
        Assert.Equal(
            ["199 of 200 devices are back online, but not p0", "p0 is offline: gone"],
            alerts.Notifications.Skip(1).Select(notification => notification.Message)
        );
    }

    /// <param name="shared">What the devices of the outage have in common.</param>
    private static DeviceSpec CreateDevice(int number, string shared)
    {
        var isInOutage = number < OutageSize;
        var host = isInOutage && shared == "host" ? "moxa.example" : $"p{number}.example";
        return Models.CreateDeviceSpec(Models.PjLink) with
        {
            Id = $"p{number}",
            Link = new LinkAddress.Network("tcp", host, number),
            Circuit = isInOutage && shared == "circuit" ? "truss" : null,
            Groups = isInOutage && shared != "nothing" ? ["projectors", "dome"] : ["projectors"],
        };
    }
}
