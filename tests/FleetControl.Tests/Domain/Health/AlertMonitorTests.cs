using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Venues;
using FleetControl.Simulator;

namespace FleetControl.Tests.Domain.Health;

public sealed class AlertMonitorTests
{
    private static readonly DeviceReply.Failed Gone = new(FailureKind.Unreachable, "gone");

    /// <summary>The real device logic against the simulator, with default polling, and every status it goes through.</summary>
    [Fact]
    public void A_day_of_300_healthy_devices_that_power_on_and_off_raises_no_alert()
    {
        string[] models = [Models.D4000, Models.F300, Models.Rq35k, Models.PjLink, Models.VScale, Models.DigitalView];
        Fault[] quirks =
        [
            Fault.SlowToReportPower,
            Fault.SilentAfterPower,
            Fault.HangsUp,
            Fault.RefusesInStandby,
            Fault.NoLamp,
        ];
        var isWholeDay = Environment.GetEnvironmentVariable("FLEET_LONG_TESTS") == "1";

        Assert.All(Enumerable.Range(0, 300), number =>
        {
            // The first of each model lives every poll of the day. The others skip the hours in which nothing happens.
            var bench = new DeviceHarness(models[number % models.Length], "power=off");
            var watch = new Watch(bench.State.Spec);
            Array.ForEach(
                [
                    .. quirks.Where(
                        (fault, bit) =>
                            ((number / models.Length) >> bit & 1) == 1 && SimulatedModels.CanHave(bench.Unit, fault)
                    ),
                ],
                fault => bench.Unit.Break(fault)
            );
            foreach (var (change, hours) in new[] { ("power=off", 8), ("power=on freeze=off", 10), ("power=off", 6) })
            {
                bench.Tell(change);
                var end = bench.Now + TimeSpan.FromHours(hours);
                for (
                    var until = isWholeDay || number < models.Length ? end : bench.Now + TimeSpan.FromMinutes(3);
                    bench.Now < until;
                    bench.Seen.Clear()
                )
                {
                    bench.Step(until);
                    watch.Show(bench.Seen[^1], bench.Now);
                    Assert.True(watch.Book.Open.IsEmpty, $"{number}: {watch.Book.Open.Values.FirstOrDefault()}");
                }

                Assert.All(bench.Status.Settings.Values, setting =>
                    Assert.False(setting.IsShort || setting.State == SettingState.Pending)
                );
                bench.Clock.SetUtcNow(end > bench.Now ? end : bench.Now);
            }
        });
    }

    [Theory]
    [InlineData(Models.PjLink, "diagnosis=000200", "Fault Fault unit reports cover error")]
    [InlineData(Models.PjLink, "diagnosis=000010", "Fault Warning unit reports filter warning")]
    [InlineData(Models.Rq35k, "diagnosis=U200", "Fault Fault unit reports U200")]
    [InlineData(Models.Rq35k, "temperature=41", "Temperature Warning unit takes in air at 41 °C")]
    [InlineData(Models.D4000, "lamp-hours=2800", "LampHours Warning unit has 2800 lamp hours, against a limit of 3000")]
    [InlineData(Models.PjLink, "signal=absent", "NoSignal Fault unit has no signal on 11")]
    [InlineData(Models.VScale, "signal-range=out", "NoSignal Fault unit has a signal that is out of range on 1")]
    [InlineData(Models.D4000, "signal=absent", "NoSignal Warning unit seems to have no signal on rgb1")]
    [InlineData(Models.PjLink, "power=off", "Drift Warning unit has drifted. power: changed at the device to off")]
    [InlineData(Models.Rq35k, "password=new", "Auth Fault unit refuses the login")]
    public void What_is_wrong_is_raised_once(string model, string panel, string alert)
    {
        var watch = Watched(model, "power=on", panel);

        Assert.StartsWith(
            alert,
            Assert.Single(watch.Book.Open.Values.Select(open => $"{open.Kind} {open.Severity} {open.Message}")),
            StringComparison.Ordinal
        );
        Assert.Single(watch.Book.Outbox);
    }

    [Theory]
    [InlineData(Models.PjLink, "power=on shutter=closed", "signal=absent")]
    [InlineData(Models.PjLink, "", "signal=absent")]
    [InlineData(Models.VScale, "power=off input=1", "signal=absent")]
    [InlineData(Models.Rq35k, "power=on", "lamp-hours=9000")]
    public void What_is_no_problem_raises_nothing(string model, string desired, string panel) =>
        Assert.Empty(Watched(model, desired, panel).Book.Open);

    [Fact]
    public void A_held_device_raises_nothing()
    {
        var watch = new Watch(Models.Device(Models.PjLink));

        watch.Hold(Offline("unit") with { Desired = DesiredState.None with { Hold = new Hold(true, 1) } }, 60);

        Assert.Empty(watch.Book.Open);
    }

    [Fact]
    public void Holding_a_dead_device_is_not_told_as_its_recovery()
    {
        var watch = new Watch(Models.Device(Models.PjLink)).Hold(Offline("unit"), 60);

        watch.Hold(Offline("unit") with { Desired = DesiredState.None with { Hold = new Hold(true, 1) } }, 60);

        Assert.Equal(
            ["unit is offline: gone", "unit is held, which ends its offline alert"],
            watch.Book.Outbox.Select(letter => letter.Notification.Message)
        );
    }

    [Theory]
    [InlineData(0, "Raised Warning, Raised Fault, Cleared Fault")]
    [InlineData(
        60,
        "Raised Warning, Raised Fault, Cleared Fault; Raised Warning, Raised Fault, Cleared Fault; Raised Warning, Raised Fault, Cleared Fault"
    )]
    public void What_gets_worse_is_told_again_under_its_id_and_is_cleared_only_when_it_is_over(
        int secondsApart,
        string toldById
    )
    {
        string[] ids = ["a", "b", "c"];
        var watch = new Watch([.. ids.Select(id => Models.Device(Models.Rq35k) with { Id = id })]);

        foreach (var (degrees, apart) in new[] { (41, secondsApart), (46, 0), (30, 0) })
        {
            Array.ForEach(ids, id => watch.Hold(Online(id, degrees), 1 + apart));
            watch.Hold(Online("c", degrees), 120);
        }

        var told = watch.Book.Outbox.GroupBy(
            letter => letter.Notification.Id,
            letter => $"{letter.Notification.Status} {letter.Notification.Severity}"
        );
        Assert.Equal(toldById, string.Join("; ", told.Select(notices => string.Join(", ", notices))));
    }

    [Fact]
    public void A_temperature_that_hovers_at_the_limit_and_a_link_that_flaps_do_not_flood()
    {
        var watch = new Watch(Models.Device(Models.Rq35k));

        for (var cycle = 0; cycle < 50; cycle++)
        {
            watch.Hold(Online("unit", 40), 20).Hold(Online("unit", 39), 20).Hold(Offline("unit"), 20);
        }

        watch.Hold(Online("unit", 30), 400);
        Assert.Equal(
            [
                "Temperature Raised",
                "Offline Raised",
                "Offline Cleared",
                "Offline Raised",
                "Temperature Cleared",
                "Offline Cleared",
            ],
            watch.Book.Outbox.Select(letter => $"{letter.Notification.Kind} {letter.Notification.Status}")
        );
    }

    [Fact]
    public void A_silenced_alert_is_announced_only_if_it_outlasts_the_silence()
    {
        var watch = new Watch(Models.Device(Models.PjLink)).Hold(Offline("unit"), 1);
        watch.Book = watch.Book.After(
            watch.Book.Silencing(watch.Book.Named("unit"), TimeSpan.FromMinutes(10), watch.Now)
        );

        watch.Hold(Online("unit"), 30).Hold(Offline("unit"), 500);
        Assert.Empty(watch.Book.Outbox);

        Assert.Single(watch.Hold(Offline("unit"), 100).Book.Outbox);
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
        var devices = Enumerable
            .Range(0, 300)
            .Select(number =>
                Models.Device(Models.PjLink) with
                {
                    Id = $"p{number}",
                    Link = new LinkAddress.Network(
                        "tcp",
                        number < 200 && shared == "host" ? "moxa.example" : $"p{number}.example",
                        number
                    ),
                    Circuit = number < 200 && shared == "circuit" ? "truss" : null,
                    Groups = number < 200 && shared != "nothing" ? ["projectors", "dome"] : ["projectors"],
                }
            );
        var watch = new Watch([.. devices]);

        // They are noticed over one poll period, and all but one return.
        Enumerable
            .Range(0, 200)
            .ToList()
            .ForEach(number => watch.Show(Offline($"p{number}"), watch.Now + TimeSpan.FromMilliseconds(25)));
        watch.Hold(Offline("p0"), 20);
        Assert.StartsWith(message, Assert.Single(watch.Book.Outbox).Notification.Message, StringComparison.Ordinal);
        Enumerable
            .Range(1, 199)
            .ToList()
            .ForEach(number => watch.Show(Online($"p{number}"), watch.Now + TimeSpan.FromMilliseconds(25)));
        watch.Hold(Offline("p0"), 15);
        Assert.Equal(
            "The offline alert of 200 devices is still open on p0",
            Assert.Single(AlertDto.Of(watch.Book.Open.Values, watch.Book)).Cause
        );
        watch.Hold(Offline("p0"), 120);

        Assert.Equal(
            ["199 of 200 devices are back online, but not p0", "p0 is offline: gone"],
            watch.Book.Outbox.Skip(1).Select(letter => letter.Notification.Message)
        );
    }

    [Fact]
    public void The_queue_of_a_dead_receiver_is_bounded()
    {
        var notice = new Notification(
            "1",
            NotificationStatus.Raised,
            null,
            AlertKind.Job,
            Severity.Fault,
            default,
            "",
            []
        );

        var book = AlertState.Empty.After(
            new AlertTransition
            {
                Queued =
                [
                    .. Enumerable
                        .Range(0, 2000)
                        .Select(number => new PendingNotification(number, "dead", default, notice)),
                ],
            }
        );

        Assert.Equal((AlertState.MaxPendingPerReceiver, 1999), (book.Outbox.Count, book.Outbox[^1].Number));
    }

    [Fact]
    public void A_lamps_due_date_follows_its_use_since_it_was_fitted()
    {
        var day = new DateTimeOffset(2027, 1, 1, 0, 0, 0, TimeSpan.Zero);

        Assert.Equal(
            new DateOnly(2027, 4, 13),
            LampUse.Of([(day, 2900), (day.AddDays(2), 0), (day.AddDays(7), 50), (day.AddDays(12), 100)])!.Reaches(1000)
        );
        Assert.Null(LampUse.Of([(day, 10), (day.AddDays(1), 20)])!.Reaches(1000));
        Assert.Null(LampUse.Of([(day, 10), (day.AddDays(20), 10)])!.Reaches(1000));
    }

    [Theory]
    [InlineData(Models.PjLink)]
    [InlineData(Models.Rq35k)]
    [InlineData(Models.VScale)]
    public void With_default_polling_a_LAN_device_that_falls_silent_is_offline_within_20_seconds(string model)
    {
        var bench = new DeviceHarness(model, "power=on");
        bench.Unit.Break(Fault.Silent);

        Assert.InRange(bench.Until(() => bench.Status.Presence == Presence.Offline).TotalSeconds, 1, 20);
    }

    private static DeviceStatus Offline(string id) => new(id, Presence.Offline, DesiredState.None) { Failure = Gone };

    private static DeviceStatus Online(string id, int degrees = 20) =>
        new(id, Presence.Online, DesiredState.None)
        {
            Observed = NameMap<Reading>.Empty.SetItem("temperature", new Reading(Value.Of(degrees), default)),
        };

    private static Watch Watched(string model, string desired, string panel)
    {
        var bench = new DeviceHarness(model, "power=on", device =>
            device with
            {
                Password = model == Models.Rq35k ? new Secret("old") : null,
            }
        );
        bench.Set(desired);
        bench.Panel(panel);
        var watch = new Watch(bench.State.Spec);
        for (var end = bench.Now + TimeSpan.FromMinutes(12); bench.Now < end; watch.Show(bench.Status, bench.Now))
        {
            bench.Step(bench.Now + TimeSpan.FromSeconds(1));
        }

        return watch;
    }

    private sealed class Watch(params DeviceSpec[] devices)
    {
        private readonly Venue _venue = new("Test", TimeZoneInfo.Utc, new Fleet([.. devices]), [])
        {
            Receivers = [new Receiver.Webhook(new Secret("http://127.0.0.1/"), "")],
        };
        private readonly AlertMonitor _watchdog = new();
        private readonly Dictionary<string, DeviceStatus> _statuses = [];

        public AlertState Book { get; set; } = AlertState.Empty;

        public DateTimeOffset Now { get; private set; } = DateTimeOffset.UnixEpoch;

        public void Show(DeviceStatus status, DateTimeOffset now)
        {
            _watchdog.See(
                _venue.Fleet.Find(status.Id)!,
                _statuses[status.Id] = status,
                Book,
                _venue.Thresholds,
                Now = now
            );
            Book = _watchdog.Review(
                Book,
                _venue,
                id => _statuses.GetValueOrDefault(id) ?? DeviceStatus.Unknown(id),
                now
            )
                is { IsEmpty: false } move
                ? Book.After(move)
                : Book;
        }

        public Watch Hold(DeviceStatus status, int seconds)
        {
            Enumerable.Range(0, seconds).ToList().ForEach(_ => Show(status, Now + TimeSpan.FromSeconds(1)));
            return this;
        }
    }
}
