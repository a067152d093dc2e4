using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;

namespace FleetControl.Tests.EndToEnd;

/// <summary>The frames that a change takes on a daisy chain, one by one and with a broadcast.</summary>
public sealed class ChainTests
{
    private const string BroadcastOn = "?broadcast=on";
    private const string CloseAll = "\u0002ADZZ;OSH:1\u0003";

    [Fact]
    public async Task A_blackout_straight_after_a_start_is_the_next_eight_frames()
    {
        await using var chain = new ChainVenue();

        var run = await chain.SetAtStartAsync("shutter=closed");

        Assert.Equal(RunState.Done, run.State);
        Assert.Equal(ToEach("OSH:1"), chain.Frames[1..9].Order(StringComparer.Ordinal));
        Assert.Equal(8, chain.Writes.Count);
    }

    [Fact]
    public async Task Every_write_straight_after_a_start_goes_before_the_first_read_back()
    {
        await using var chain = new ChainVenue();

        await chain.SetAtStartAsync("keystone=3");

        var untilLastWrite = chain.Frames[..chain.Frames.IndexOf(chain.Writes[^1])];
        Assert.Equal(8, untilLastWrite.Count(frame => frame.Contains("QKS", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task The_undo_of_a_blackout_that_read_nothing_guesses_no_earlier_value()
    {
        await using var chain = new ChainVenue();
        await chain.SetAtStartAsync("shutter=closed");

        var undo = await chain.Venue.RunCommandAsync("undo");

        Assert.Contains("read before it was set, so it stays as it is", undo.Out, StringComparison.Ordinal);
        Assert.Equal(8, chain.Writes.Count);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_broadcast_straight_after_a_start_is_the_next_frame_however_many_masters_answer(int masters)
    {
        await using var chain = new ChainVenue(BroadcastOn);
        foreach (var (index, unit) in chain.Units.Index())
        {
            unit.IsMaster = index < masters;
        }

        var run = await chain.SetAtStartAsync("shutter=closed");

        Assert.Equal(RunState.Done, run.State);
        Assert.Equal(CloseAll, chain.Frames[1]);
        Assert.Equal([CloseAll], chain.Writes);
        Assert.Empty(ToEach("QSH").Except(chain.Frames));
    }

    [Fact]
    public async Task A_unit_that_missed_a_broadcast_is_mended_on_its_own()
    {
        await using var chain = new ChainVenue(BroadcastOn);
        chain.Venue["p05"].MissesBroadcasts = true;
        await chain.StartWarmAsync();

        var run = await chain.Venue.SetAsync("all", "shutter=closed");

        Assert.Equal(RunState.Done, run.State);
        Assert.Equal([CloseAll, "\u0002AD05;OSH:1\u0003"], chain.Writes);
    }

    [Fact]
    public async Task A_held_unit_keeps_its_line_from_a_broadcast()
    {
        await using var chain = new ChainVenue(BroadcastOn);
        await chain.StartWarmAsync();
        await chain.Venue.SucceedAsync("hold p08");

        await chain.Venue.SetAsync("all", "shutter=closed");

        Assert.Equal(ToEach("OSH:1").SkipLast(1), chain.Writes.Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task A_change_of_one_unit_is_not_broadcast()
    {
        await using var chain = new ChainVenue(BroadcastOn);
        await chain.StartWarmAsync();

        await chain.Venue.SetAsync("p02", "shutter=closed");

        Assert.Equal(["\u0002AD02;OSH:1\u0003"], chain.Writes);
    }

    [Fact]
    public async Task A_unit_in_standby_does_not_keep_a_blackout_from_a_broadcast()
    {
        await using var chain = new ChainVenue(BroadcastOn);
        chain.Venue["p01"].SetPanelValue("power", "off");
        await chain.StartWarmAsync();

        await chain.Venue.SetAsync("all", "shutter=closed");

        Assert.Equal([CloseAll], chain.Writes);
    }

    [Fact]
    public async Task A_power_on_is_broadcast_where_the_circuit_permits_them_all()
    {
        await using var chain = await StartInStandbyAsync(batch: 8);

        var run = await chain.Venue.SetAsync("all", "power=on");

        Assert.Equal(RunState.Done, run.State);
        Assert.Equal(["\u0002ADZZ;PON\u0003"], chain.Writes);
    }

    [Fact]
    public async Task A_power_on_goes_one_by_one_where_the_circuit_lacks_a_permit()
    {
        await using var chain = await StartInStandbyAsync(batch: 7);

        await chain.Venue.SetAsync("all", "power=on");

        Assert.Equal(ToEach("PON"), chain.Writes.Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task A_unit_that_missed_a_broadcast_power_on_is_mended_on_its_own()
    {
        await using var chain = await StartInStandbyAsync(batch: 8);
        chain.Venue["p05"].MissesBroadcasts = true;

        var run = await chain.Venue.SetAsync("all", "power=on");

        Assert.Equal(RunState.Done, run.State);
        Assert.Equal(["\u0002ADZZ;PON\u0003", "\u0002AD05;PON\u0003"], chain.Writes);
    }

    [Fact]
    public async Task An_action_is_never_broadcast()
    {
        await using var chain = new ChainVenue(BroadcastOn);
        await chain.StartWarmAsync();

        await chain.Venue.SucceedAsync("do all auto-setup");

        Assert.Equal(ToEach("OAS"), chain.Writes.Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task A_late_refusal_of_a_broadcast_is_not_taken_for_another_units_answer()
    {
        await using var chain = new ChainVenue(BroadcastOn);
        chain.Venue["p01"].SetPanelValue("power", "off");
        await chain.StartWarmAsync();

        // With no gap, the MASTER's ER401 is still on its way when the next frame is sent.
        var run = await chain.Venue.SetAsync("all", "shutter=closed");

        Assert.Equal(7, run.Devices.Count(device => device.State == OutcomeState.Applied));
        Assert.Equal([CloseAll], chain.Writes);
    }

    private static IEnumerable<string> ToEach(string command) =>
        ChainVenue.Addresses.Select(address => $"\u0002AD{address};{command}\u0003");

    private static async Task<ChainVenue> StartInStandbyAsync(int batch)
    {
        var chain = new ChainVenue(BroadcastOn, "gap: 0, timeout: 10m, deaf: 0, warm-up: 2s");
        chain.Units.ForEach(unit => unit.SetPanelValue("power", "off"));
        chain.Venue.ReplaceInFile(
            "venue.yaml",
            "poll:",
            $"circuits: {{ truss: {{ batch: {batch}, every: 1s }} }}\npoll:"
        );
        foreach (var address in ChainVenue.Addresses)
        {
            chain.Venue.ReplaceInFile("devices.csv", $",{address},", $",{address},,truss");
        }

        await chain.StartWarmAsync();
        return chain;
    }
}
