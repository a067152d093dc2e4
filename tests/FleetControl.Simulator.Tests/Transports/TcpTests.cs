using System.Net;
using System.Net.Sockets;

namespace FleetControl.Simulator.Tests.Transports;

public sealed class TcpTests
{
    [Fact]
    public async Task Unplugging_drops_and_refuses_connections_but_keeps_the_port()
    {
        await using var line = Open();
        for (var round = 0; round < 3; round++)
        {
            using var client = Client.Of(line);
            await client.ExchangeAsync("QPW", "000");

            line.Unplug();

            await Assert.ThrowsAnyAsync<IOException>(() => client.ReadAsync(1));
            Assert.Equal(
                SocketError.ConnectionRefused,
                Assert.ThrowsAny<SocketException>(() => Client.Of(line)).SocketErrorCode
            );
            Assert.Throws<SocketException>(() => Open(Client.EndpointOf(line)));
            line.Plug();
            Assert.Throws<SocketException>(() => Open(Client.EndpointOf(line)));
        }
    }

    [Fact]
    public async Task The_client_that_spoke_last_gets_the_reply()
    {
        await using var line = Open();
        using var first = Client.Of(line);
        using var second = Client.Of(line);

        await second.ExchangeAsync("QPW", "000");
        await first.ExchangeAsync("Q$S", "0");
    }

    [Fact]
    public async Task Many_lines_answer_side_by_side()
    {
        await using var venue = new Simulation();
        for (var i = 0; i < 200; i++)
        {
            venue.Add(Open(id: $"projector-{i}"));
        }

        await Task.WhenAll(
            venue.Lines.Select(async line =>
            {
                using var client = Client.Of(line);
                await client.ExchangeAsync("QPW", "000");
            })
        );

        Assert.All(venue.Lines, line => Assert.Single(line.Devices[0].Received));
    }

    [Fact]
    public void Only_loopback_is_allowed() =>
        Assert.Throws<ArgumentException>(() => Open(new IPEndPoint(IPAddress.Any, 0)));

    private static SimulatedLine Open(IPEndPoint? endpoint = null, string id = "left") =>
        SimulatedLine.OnTcp([SimulatedModels.Create(id, Bench.F300, null, new())], new(), endpoint);
}
