using System.Net.Sockets;

namespace FleetControl.Simulator.Tests.Lan;

/// <summary>Devices on their own LAN port, over real sockets.</summary>
public sealed class LanPortTests
{
    private readonly Bench _bench = new(Bench.PjLink);

    [Fact]
    public async Task Ntcontrol_greets_at_once_answers_in_time_and_closes()
    {
        var bench = new Bench(Bench.Rz570, lan: new());
        await using var line = SimulatedLine.CreateOnTcp(
            [bench.Device],
            new() { Clock = bench.Clock, ReplyDelay = TimeSpan.FromSeconds(1) }
        );
        Assert.StartsWith("ntcontrol://127.0.0.1:", line.Link, StringComparison.Ordinal);
        using var client = LineClient.Connect(line);
        await client.ExpectRawAsync("NTCONTROL 0\r");

        client.SendRaw("00QPW\r");
        await Eventually.HoldsAsync(() => line.PendingReplies == 1);
        bench.AdvanceSeconds(1);

        await client.ExpectRawAsync("00000\r");
        await Assert.ThrowsAsync<EndOfStreamException>(() => client.ReadAsync(1));
    }

    [Fact]
    public async Task A_late_reply_holds_up_nobody_else_and_dies_with_its_connection()
    {
        await using var line = OpenWithFault("late-reply");
        using var abandoned = await ConnectAndExpectGreetingAsync(line);
        abandoned.SendRaw("%1CLSS ?\r");
        await Eventually.HoldsAsync(() => line.PendingReplies == 1);

        using var client = await ConnectAndExpectGreetingAsync(line);
        await ExpectPowerOffAsync(client);
        abandoned.Dispose();
        await Eventually.HoldsAsync(() => line.PendingReplies == 0);
        _bench.AdvanceSeconds(12);

        await ExpectPowerOffAsync(client);
    }

    [Fact]
    public async Task A_reset_is_not_an_orderly_close()
    {
        await using var line = OpenWithFault("resets");
        using var client = await ConnectAndExpectGreetingAsync(line);

        client.SendRaw("%1POWR ?\r");

        await Assert.ThrowsAsync<IOException>(() => client.ReadAsync(100));
    }

    [Fact]
    public async Task One_connection_refuses_a_second_but_not_a_prompt_successor()
    {
        await using var line = OpenWithFault("one-connection");
        for (var round = 0; round < 50; round++)
        {
            using var brief = await ConnectAndExpectGreetingAsync(line);
            await ExpectPowerOffAsync(brief);
        }

        using var holder = await ConnectAndExpectGreetingAsync(line);
        var error = await Record.ExceptionAsync(() => ConnectAndExpectGreetingAsync(line));
        Assert.True(error is IOException or SocketException, $"The second connection ended with: {error}");
    }

    [Fact]
    public async Task A_power_cut_drops_the_connection()
    {
        await using var line = OpenWithFault("split-replies");
        using var client = await ConnectAndExpectGreetingAsync(line);
        await ExpectPowerOffAsync(client);

        _bench.WithFault("power-cut");

        await Assert.ThrowsAnyAsync<IOException>(() => client.ReadAsync(1));
    }

    [Fact]
    public void A_device_on_its_lan_port_cannot_share_a_line() =>
        Assert.Throws<ArgumentException>(() => new SimulatedBus([_bench.Device, new Bench(Bench.PjLink).Device]));

    [Fact]
    public void A_device_on_its_lan_port_cannot_have_a_serial_line() =>
        Assert.Throws<ArgumentException>(() => SimulatedLine.CreateOnPseudoTerminal([_bench.Device], new(), "unused"));

    private static async Task<LineClient> ConnectAndExpectGreetingAsync(SimulatedLine line)
    {
        var client = LineClient.Connect(line);
        await client.ExpectRawAsync("PJLINK 0\r");
        return client;
    }

    private static Task ExpectPowerOffAsync(LineClient client)
    {
        client.SendRaw("%1POWR ?\r");
        return client.ExpectRawAsync("%1POWR=0\r");
    }

    private SimulatedLine OpenWithFault(string fault) =>
        SimulatedLine.CreateOnTcp([_bench.WithFault(fault).Device], new() { Clock = _bench.Clock });
}
