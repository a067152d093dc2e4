using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Simulator.Tests;

/// <summary>Faults injected by device id, into two projectors on one TCP line.</summary>
public sealed class SimulatedFleetTests : IAsyncLifetime
{
    private readonly FakeTimeProvider _clock = new();

    public SimulatedFleetTests()
    {
        var options = new SimulationOptions { Clock = _clock };
        Line = SimulatedLine.CreateOnTcp(
            [
                SimulatedModels.Create("left", Bench.D4000, "01", options),
                SimulatedModels.Create("right", Bench.D4000, "02", options),
            ],
            options
        );
        Fleet.Add(Line);
    }

    private SimulatedFleet Fleet { get; } = new();

    private SimulatedLine Line { get; }

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Fleet.DisposeAsync().AsTask();

    [Fact]
    public async Task Slow_delays_every_reply_by_two_seconds()
    {
        using var client = LineClient.Connect(Line);
        await Fleet.InjectFaultAsync("left", Fault.Slow);

        for (var round = 0; round < 2; round++)
        {
            client.Send("AD01;QPW");
            await WaitForPendingRepliesAsync(1);
            _clock.Advance(TimeSpan.FromSeconds(1.9));
            Assert.Equal(1, Line.PendingReplies);
            _clock.Advance(TimeSpan.FromSeconds(0.1));
            await client.ExpectAsync("000");
            await WaitForPendingRepliesAsync(0);
        }
    }

    [Fact]
    public async Task A_late_reply_reaches_the_next_connection_ahead_of_that_connections_own()
    {
        await Fleet.InjectFaultAsync("left", Fault.LateReply);
        using (var abandoned = LineClient.Connect(Line))
        {
            abandoned.Send("AD01;QKS");
            await WaitForPendingRepliesAsync(1);
        }

        using var client = LineClient.Connect(Line);
        client.Send("AD02;QPW");
        await WaitForPendingRepliesAsync(2);
        _clock.Advance(TimeSpan.FromSeconds(12));

        await client.ExpectAsync("127");
        await client.ExpectAsync("000");
        await client.ExchangeAsync("AD01;Q$S", "0");
        Assert.Empty(Fleet.GetFaults("left"));
    }

    [Fact]
    public async Task A_silent_device_ignores_commands_while_its_neighbour_answers()
    {
        using var client = LineClient.Connect(Line);
        await Fleet.InjectFaultAsync("left", Fault.Silent);

        client.Send("AD01;OKS:001");
        await client.ExchangeAsync("AD02;QPW", "000");
        await Fleet.ClearFaultsAsync("left", Fault.Silent);

        await client.ExchangeAsync("AD01;QKS", "127");
    }

    [Theory]
    [InlineData("unplug")]
    [InlineData("power-cut")]
    public async Task A_reply_still_on_its_way_is_lost_to_an_unplug_or_a_power_cut(string name)
    {
        Assert.True(FaultNames.TryParse(name, out var fault));
        await Fleet.InjectFaultAsync("left", Fault.LateReply, TimeSpan.FromSeconds(5));
        using var first = LineClient.Connect(Line);
        first.Send("AD01;QKS");
        await WaitForPendingRepliesAsync(1);

        await Fleet.InjectFaultAsync("left", fault);
        await Fleet.ClearFaultsAsync("left", Fault.Unplug);
        using var second = LineClient.Connect(Line);
        _clock.Advance(TimeSpan.FromSeconds(5));

        await second.ExchangeAsync("AD02;QPW", "000");
    }

    [Fact]
    public async Task No_signal_refuses_picture_queries_until_mended()
    {
        using var client = LineClient.Connect(Line);
        Fleet.GetDevice("left").SetPanelValue("power", "on");

        await Fleet.InjectFaultAsync("left", Fault.NoSignal);
        await client.ExchangeAsync("AD01;QVB", "ER401");
        await Fleet.ClearFaultsAsync("left");

        await client.ExchangeAsync("AD01;QVB", "032");
    }

    [Fact]
    public async Task Only_unplugging_is_shared_by_the_whole_line()
    {
        await Fleet.InjectFaultAsync("left", Fault.Garbage);
        await Fleet.InjectFaultAsync("left", Fault.Unplug);
        Assert.Equal([Fault.Unplug, Fault.Garbage], Fleet.GetFaults("left"));
        Assert.Equal([Fault.Unplug], Fleet.GetFaults("right"));

        await Fleet.ClearFaultsAsync("left");

        Assert.Empty(Fleet.GetFaults("left"));
        Assert.Empty(Fleet.GetFaults("right"));
    }

    [Fact]
    public void An_unknown_device_id_is_refused() =>
        Assert.Throws<KeyNotFoundException>(() => Fleet.GetDevice("centre"));

    [Fact]
    public void A_line_whose_device_ids_are_taken_is_refused()
    {
        var error = Assert.Throws<ArgumentException>(() => Fleet.Add(Line));

        Assert.Equal("Two simulated devices are called 'left'.", error.Message);
    }

    [Fact]
    public Task A_negative_delay_is_refused() =>
        Assert.ThrowsAsync<ArgumentOutOfRangeException>(() =>
            Fleet.InjectFaultAsync("left", Fault.Slow, TimeSpan.FromSeconds(-1))
        );

    [Fact]
    public async Task Clearing_one_fault_leaves_the_others()
    {
        await Fleet.InjectFaultAsync("left", Fault.Garbage);
        await Fleet.InjectFaultAsync("left", Fault.Slow);
        await Fleet.InjectFaultAsync("left", Fault.Unplug);

        await Fleet.ClearFaultsAsync("left", Fault.Slow);

        Assert.Equal([Fault.Unplug, Fault.Garbage], Fleet.GetFaults("left"));
    }

    private Task WaitForPendingRepliesAsync(int count) => Eventually.HoldsAsync(() => Line.PendingReplies == count);
}
