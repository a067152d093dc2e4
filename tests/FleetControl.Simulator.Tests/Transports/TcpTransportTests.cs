using System.Net;
using System.Net.Sockets;

namespace FleetControl.Simulator.Tests.Transports;

/// <summary>A simulated serial server, over real sockets.</summary>
public sealed class TcpTransportTests
{
    [Fact]
    public async Task Unplugging_drops_and_refuses_connections_but_keeps_the_port()
    {
        await using var line = Open();
        for (var round = 0; round < 3; round++)
        {
            using var client = LineClient.Connect(line);
            await client.ExchangeAsync("QPW", "000");

            line.Unplug();

            await Assert.ThrowsAnyAsync<IOException>(() => client.ReadAsync(1));
            var refusal = Assert.ThrowsAny<SocketException>(() => LineClient.Connect(line));
            Assert.Equal(SocketError.ConnectionRefused, refusal.SocketErrorCode);
            Assert.Throws<SocketException>(() => Open(LineClient.GetEndpoint(line)));
            line.Plug();
            Assert.Throws<SocketException>(() => Open(LineClient.GetEndpoint(line)));
        }
    }

    [Fact]
    public async Task The_client_that_spoke_last_gets_the_reply()
    {
        await using var line = Open();
        using var first = LineClient.Connect(line);
        using var second = LineClient.Connect(line);

        await second.ExchangeAsync("QPW", "000");
        await first.ExchangeAsync("Q$S", "0");
    }

    [Fact]
    public async Task Many_lines_answer_side_by_side()
    {
        const int LineCount = 200;
        await using var simulation = new SimulatedFleet();
        for (var i = 0; i < LineCount; i++)
        {
            simulation.Add(Open(id: $"projector-{i}"));
        }

        await Task.WhenAll(simulation.Lines.Select(QueryPowerAsync));

        Assert.Equal(LineCount, simulation.Lines.Count);
        Assert.All(simulation.Lines, line => Assert.Single(line.Devices[0].ReceivedCommands));
    }

    [Fact]
    public void Only_loopback_is_allowed() =>
        Assert.Throws<ArgumentException>(() => Open(new IPEndPoint(IPAddress.Any, 0)));

    private static async Task QueryPowerAsync(SimulatedLine line)
    {
        using var client = LineClient.Connect(line);
        await client.ExchangeAsync("QPW", "000");
    }

    private static SimulatedLine Open(IPEndPoint? endpoint = null, string id = "left") =>
        SimulatedLine.CreateOnTcp([SimulatedModels.Create(id, Bench.F300, null, new())], new(), endpoint);
}
