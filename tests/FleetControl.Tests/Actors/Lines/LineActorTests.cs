using Akka.Actor;
using Akka.TestKit;
using Akka.TestKit.Xunit2;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Lines;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Simulator;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.Actors.Lines;

/// <summary>The line's clock is fake, so a gap passes only when the test says so.</summary>
public sealed class LineActorTests : TestKit, IAsyncLifetime
{
    private static readonly TimeSpan Gap = TimeSpan.FromMilliseconds(500);

    private readonly FakeTimeProvider _clock = new();
    private readonly SimulatedDevice _simulatedDevice;
    private readonly SimulatedLine _simulatedLine;
    private readonly DeviceSpec _device;
    private readonly IActorRef _line;

    public LineActorTests()
        : base("akka.test.single-expect-default = 30s")
    {
        var options = new SimulationOptions { Clock = _clock };
        _simulatedDevice = SimulatedModels.Create("unit", Models.D4000, null, options);
        _simulatedLine = SimulatedLine.CreateOnTcp([_simulatedDevice], options);
        _device = Models.CreateDeviceSpec(Models.D4000) with
        {
            Link = new LinkAddress.Network("tcp", "127.0.0.1", new Uri(_simulatedLine.Link).Port),
        };
        _line = Sys.ActorOf(
            Props.Create<LineActor>(
                _device,
                _clock,
                new Lease(new SteadyClock(_clock), node: null),
                Polling.BurstDurationFor(fleetSize: 1)
            )
        );
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _simulatedLine.DisposeAsync().AsTask();

    [Fact]
    public async Task The_next_turn_comes_after_the_gap_and_goes_to_the_most_urgent()
    {
        var first = CreateTestProbe();
        var poller = CreateTestProbe();
        var blackout = CreateTestProbe();
        await ExchangeAsync(first, Priority.Operator);
        poller.Send(_line, new RequestLine(Priority.Poll));
        blackout.Send(_line, new RequestLine(Priority.Blackout));

        await AdvanceAsync(Gap - TimeSpan.FromMilliseconds(1));
        Assert.False(blackout.HasMessages);
        await AdvanceAsync(TimeSpan.FromMilliseconds(1));

        await blackout.ExpectMsgAsync<LineGranted>();
        Assert.False(poller.HasMessages);
    }

    [Fact]
    public async Task Polls_leave_the_line_free_half_the_time()
    {
        var poller = CreateTestProbe();
        await ExchangeAsync(poller, Priority.Poll);
        poller.Send(_line, new RequestLine(Priority.Poll));

        await AdvanceAsync(Gap);
        Assert.False(poller.HasMessages);
        await AdvanceAsync(Gap);

        await poller.ExpectMsgAsync<LineGranted>();
    }

    [Fact]
    public async Task A_reply_is_given_ten_seconds()
    {
        var device = CreateTestProbe();
        _simulatedDevice.InjectFault(Fault.Silent);
        await TransmitAsync(device, Priority.Operator);
        await Eventually.True(() => _simulatedDevice.ReceivedCommands.Count == 1);

        await AdvanceAsync(TimeSpan.FromSeconds(9.99));
        Assert.False(device.HasMessages);
        await AdvanceAsync(TimeSpan.FromSeconds(0.01));

        var exchange = await device.ExpectMsgAsync<ExchangeCompleted>();
        var failure = Assert.IsType<DeviceReply.Failed>(exchange.Reply);
        Assert.Equal(FailureKind.NoReply, failure.Kind);
    }

    [Fact]
    public async Task A_device_that_dies_during_its_turn_does_not_keep_the_line()
    {
        var stopping = CreateTestProbe();
        var next = CreateTestProbe();
        stopping.Send(_line, new RequestLine(Priority.Operator));
        await stopping.ExpectMsgAsync<LineGranted>();
        next.Send(_line, new RequestLine(Priority.Operator));

        Sys.Stop(stopping);

        await next.ExpectMsgAsync<LineGranted>();
    }

    [Fact]
    public async Task A_line_without_a_gap_is_free_only_while_it_owes_no_turn()
    {
        using var folder = new VenueFolder().WithFile(
            "profiles/gapless.yaml",
            $"model: {Models.D4000}\nextends: {Models.D4000}\ntiming: {{ gap: 0 }}"
        );
        var device = CreateTestProbe();
        var gapless = _device with { Profile = folder.ReadVenue().Fleet.Devices[0].Profile };
        var read = ReadKeystone(gapless, Priority.Operator);

        // The first request is granted at once, so the second is owed a turn of its own.
        device.Send(_line, new RequestLine(Priority.Poll));
        device.Send(_line, new RequestLine(Priority.Operator));

        await device.ExpectMsgAsync<LineGranted>();
        device.Send(_line, read);
        var whileTurnIsOwed = await device.ExpectMsgAsync<ExchangeCompleted>();
        Assert.False(whileTurnIsOwed.IsLineFree);

        await device.ExpectMsgAsync<LineGranted>();
        device.Send(_line, read);
        var afterLastTurn = await device.ExpectMsgAsync<ExchangeCompleted>();
        Assert.True(afterLastTurn.IsLineFree);
    }

    private static Transmit ReadKeystone(DeviceSpec device, Priority priority) =>
        new(device, new PrioritizedRequest(new DeviceRequest.Read("keystone"), priority), TraceListeners: []);

    private async Task TransmitAsync(TestProbe device, Priority priority)
    {
        device.Send(_line, new RequestLine(priority));
        await device.ExpectMsgAsync<LineGranted>();
        device.Send(_line, ReadKeystone(_device, priority));
    }

    private async Task ExchangeAsync(TestProbe device, Priority priority)
    {
        await TransmitAsync(device, priority);
        var exchange = await device.ExpectMsgAsync<ExchangeCompleted>();
        Assert.Equal(new DeviceReply.Answered(Value.Of(0)), exchange.Reply);
    }

    /// <summary>Lets the line empty its mailbox, moves the clock, and lets it handle what that has caused.</summary>
    private async Task AdvanceAsync(TimeSpan time)
    {
        await _line.Ask<ActorIdentity>(new Identify(null));
        _clock.Advance(time);
        await _line.Ask<ActorIdentity>(new Identify(null));
    }
}
