namespace FleetControl.Simulator.Tests.Transports;

public sealed class LanPortTests
{
    private readonly Bench _bench = new(Bench.PjLink);

    [Fact]
    public async Task Ntcontrol_greets_at_once_answers_in_time_and_closes()
    {
        var bench = new Bench(Bench.Rz570, lan: new());
        await using var line = SimulatedLine.OnTcp(
            [bench.Device],
            new() { Clock = bench.Clock, ReplyDelay = TimeSpan.FromSeconds(1) }
        );
        Assert.StartsWith("ntcontrol://127.0.0.1:", line.Link, StringComparison.Ordinal);
        using var client = Client.Of(line);
        await client.HearAsync("NTCONTROL 0\r");

        client.Say("00QPW\r");
        await Eventually.HoldsAsync(() => line.PendingReplies == 1);
        bench.Advance(1);

        await client.HearAsync("00000\r");
        await Assert.ThrowsAsync<EndOfStreamException>(() => client.ReadAsync(1));
    }

    [Fact]
    public async Task A_late_reply_holds_up_nobody_else_and_dies_with_its_connection()
    {
        await using var line = Open("late-reply");
        using var impatient = await GreetedAsync(line);
        impatient.Say("%1CLSS ?\r");
        await Eventually.HoldsAsync(() => line.PendingReplies == 1);

        using var client = await GreetedAsync(line);
        await AskPowerAsync(client);
        impatient.Dispose();
        await Eventually.HoldsAsync(() => line.PendingReplies == 0);
        _bench.Advance(12);

        await AskPowerAsync(client);
    }

    [Fact]
    public async Task A_reset_is_not_an_orderly_close()
    {
        await using var line = Open("resets");
        using var client = await GreetedAsync(line);

        client.Say("%1POWR ?\r");

        await Assert.ThrowsAsync<IOException>(() => client.ReadAsync(100));
    }

    [Fact]
    public async Task One_connection_refuses_a_second_but_not_a_prompt_successor()
    {
        await using var line = Open("one-connection");
        for (var round = 0; round < 50; round++)
        {
            using var brief = await GreetedAsync(line);
            await AskPowerAsync(brief);
        }

        using var holder = await GreetedAsync(line);
        Assert.True(
            await Record.ExceptionAsync(() => GreetedAsync(line)) is IOException or System.Net.Sockets.SocketException
        );
    }

    [Fact]
    public async Task A_power_cut_drops_the_connection()
    {
        await using var line = Open("split-replies");
        using var client = await GreetedAsync(line);
        await AskPowerAsync(client);

        _bench.Broken("power-cut");

        await Assert.ThrowsAnyAsync<IOException>(() => client.ReadAsync(1));
    }

    [Fact]
    public void A_lan_port_is_neither_shared_nor_serial()
    {
        Assert.Throws<ArgumentException>(() => new SimulatedBus([_bench.Device, new Bench(Bench.PjLink).Device]));
        Assert.Throws<ArgumentException>(() => SimulatedLine.OnPseudoTerminal([_bench.Device], new(), "unused"));
        Assert.Throws<ArgumentException>(() => new Bench(Bench.D4000, lan: new()));
    }

    private static async Task<Client> GreetedAsync(SimulatedLine line)
    {
        var client = Client.Of(line);
        await client.HearAsync("PJLINK 0\r");
        return client;
    }

    private static Task AskPowerAsync(Client client)
    {
        client.Say("%1POWR ?\r");
        return client.HearAsync("%1POWR=0\r");
    }

    private SimulatedLine Open(string fault) =>
        SimulatedLine.OnTcp([_bench.Broken(fault).Device], new() { Clock = _bench.Clock });
}
