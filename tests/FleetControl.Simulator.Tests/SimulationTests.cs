using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Simulator.Tests;

public sealed class SimulationTests : IAsyncLifetime
{
    private readonly FakeTimeProvider _clock = new();

    public SimulationTests()
    {
        var options = new SimulationOptions { Clock = _clock };
        Line = SimulatedLine.OnTcp(
            [
                SimulatedModels.Create("left", Bench.D4000, "01", options),
                SimulatedModels.Create("right", Bench.D4000, "02", options),
            ],
            options
        );
        Venue.Add(Line);
    }

    private Simulation Venue { get; } = new();

    private SimulatedLine Line { get; }

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Venue.DisposeAsync().AsTask();

    [Fact]
    public async Task Slow_delays_every_reply_by_two_seconds()
    {
        using var client = Client.Of(Line);
        await Venue.BreakAsync("left", Fault.Slow);

        for (var round = 0; round < 2; round++)
        {
            client.Send("AD01;QPW");
            await PendingAsync(1);
            _clock.Advance(TimeSpan.FromSeconds(1.9));
            Assert.Equal(1, Line.PendingReplies);
            _clock.Advance(TimeSpan.FromSeconds(0.1));
            await client.ExpectAsync("000");
            await PendingAsync(0);
        }
    }

    [Fact]
    public async Task A_late_reply_reaches_the_next_connection_ahead_of_that_connections_own()
    {
        await Venue.BreakAsync("left", Fault.LateReply);
        using (var impatient = Client.Of(Line))
        {
            impatient.Send("AD01;QKS");
            await PendingAsync(1);
        }

        using var client = Client.Of(Line);
        client.Send("AD02;QPW");
        await PendingAsync(2);
        _clock.Advance(TimeSpan.FromSeconds(12));

        await client.ExpectAsync("127");
        await client.ExpectAsync("000");
        await client.ExchangeAsync("AD01;Q$S", "0");
        Assert.Empty(Venue.FaultsOf("left"));
    }

    [Fact]
    public async Task A_silent_device_hears_nothing_while_its_neighbour_answers()
    {
        using var client = Client.Of(Line);
        await Venue.BreakAsync("left", Fault.Silent);

        client.Send("AD01;OKS:001");
        await client.ExchangeAsync("AD02;QPW", "000");
        await Venue.MendAsync("left", Fault.Silent);

        await client.ExchangeAsync("AD01;QKS", "127");
    }

    [Theory]
    [InlineData("unplug")]
    [InlineData("power-cut")]
    public async Task A_reply_still_on_its_way_is_lost_to(string name)
    {
        Assert.True(FaultNames.TryParse(name, out var fault));
        await Venue.BreakAsync("left", Fault.LateReply, TimeSpan.FromSeconds(5));
        using var first = Client.Of(Line);
        first.Send("AD01;QKS");
        await PendingAsync(1);

        await Venue.BreakAsync("left", fault);
        await Venue.MendAsync("left", Fault.Unplug);
        using var second = Client.Of(Line);
        _clock.Advance(TimeSpan.FromSeconds(5));

        await second.ExchangeAsync("AD02;QPW", "000");
    }

    [Fact]
    public async Task No_signal_refuses_picture_queries_until_mended()
    {
        using var client = Client.Of(Line);
        Venue.Device("left").Set("power", "on");

        await Venue.BreakAsync("left", Fault.NoSignal);
        await client.ExchangeAsync("AD01;QVB", "ER401");
        await Venue.MendAsync("left");

        await client.ExchangeAsync("AD01;QVB", "032");
    }

    [Fact]
    public async Task Only_unplugging_is_shared_by_the_whole_line()
    {
        await Venue.BreakAsync("left", Fault.Garbage);
        await Venue.BreakAsync("left", Fault.Unplug);
        Assert.Equal([Fault.Unplug, Fault.Garbage], Venue.FaultsOf("left"));
        Assert.Equal([Fault.Unplug], Venue.FaultsOf("right"));

        await Venue.MendAsync("left");

        Assert.Empty(Venue.FaultsOf("left").Concat(Venue.FaultsOf("right")));
    }

    [Fact]
    public async Task Mistakes_are_refused()
    {
        Assert.Throws<KeyNotFoundException>(() => Venue.Device("centre"));
        Assert.Throws<ArgumentException>(() => Venue.Add(Line));
        await Assert.ThrowsAsync<ArgumentOutOfRangeException>(() =>
            Venue.BreakAsync("left", Fault.Slow, TimeSpan.FromSeconds(-1))
        );
    }

    private Task PendingAsync(int count) => Eventually.HoldsAsync(() => Line.PendingReplies == count);
}
