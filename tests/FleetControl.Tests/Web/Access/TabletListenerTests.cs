using System.Net;
using System.Net.Sockets;
using FleetControl.Domain.Errors;
using FleetControl.Web.Access;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.Web.Access;

/// <summary>The address at which tablets connect. 127.0.0.2 stands in for the network.</summary>
public sealed class TabletListenerTests
{
    [UnixFact]
    public async Task It_needs_tokens_is_remembered_waits_for_its_address_and_can_be_undone()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var venue = await new TestVenue { ServerClock = clock }
            .AddDevice("unit", Models.PjLink)
            .StartAsync();
        var token = await venue.CreateTokenAsync("viewer");

        await ListenerOf(venue).ListenAsync("127.0.0.2");
        var address = ListenerOf(venue).Address!;
        Assert.Equal(HttpStatusCode.Unauthorized, await GetStatusAsync($"http://{address}", token: null));
        Assert.Equal(HttpStatusCode.OK, await GetStatusAsync($"http://{address}", token));
        Assert.Equal(HttpStatusCode.OK, await GetStatusAsync(venue.Url, token: null));

        await venue.StopAsync();
        using (var squatter = new TcpListener(address))
        {
            squatter.Start();
            await venue.StartAsync();
            Assert.Contains($"Cannot listen at {address}", ListenerOf(venue).Problem, StringComparison.Ordinal);
        }

        clock.Advance(TabletListener.RetryInterval);
        await Eventually.True(() => ListenerOf(venue).Address is not null);
        Assert.Equal(HttpStatusCode.OK, await GetStatusAsync($"http://{address}", token));

        await ListenerOf(venue).ForgetAsync();
        await Assert.ThrowsAsync<HttpRequestException>(() => GetStatusAsync($"http://{address}", token));
        Assert.False(File.Exists(venue.Folder["data/tablets.txt"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("booth-pc")]
    [InlineData("127.0.2")]
    [InlineData("127.0.0.2:99999")]
    [InlineData("0.0.0.0")]
    public void What_is_not_one_address_is_refused(string text) =>
        Assert.Throws<InputException>(() => MachineAddresses.Parse(text, defaultPort: 5080));

    [Theory]
    [InlineData("http://127.0.0.1:5080/", "http://127.0.0.1:5080", null)]
    [InlineData("https://hall.example/", "http://127.0.0.1:5080", "https://hall.example")]
    [InlineData("https://localhost:5443/", "https://192.0.2.7:5443", "https://192.0.2.7:5443")]
    public void A_tablet_is_never_sent_to_the_loopback_address(string browser, string host, string? expected) =>
        Assert.Equal(expected, ReachableUrl.Find(tabletAddress: null, new Uri(browser), [new Uri(host)]));

    private static TabletListener ListenerOf(TestVenue venue) =>
        venue.Server.Services.GetRequiredService<TabletListener>();

    /// <summary>The Host header says localhost, which must not count for anything.</summary>
    private static async Task<HttpStatusCode> GetStatusAsync(string url, string? token)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.DefaultRequestHeaders.Host = "localhost";
        client.DefaultRequestHeaders.Authorization = token is null ? null : new("Bearer", token);
        using var response = await client.GetAsync($"{url}/api/v1/venue");
        return response.StatusCode;
    }
}
