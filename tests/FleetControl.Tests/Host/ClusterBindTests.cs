using System.Net;
using System.Net.Sockets;
using FleetControl.Actors.Clustering;

namespace FleetControl.Tests.Host;

/// <summary>Where a node opens its port, as against where the others reach it.</summary>
public sealed class ClusterBindTests
{
    [Theory]
    [InlineData("rack-1.example", "127.0.1.1", "0.0.0.0")]
    [InlineData("rack-1.example", "::1", "::")]
    [InlineData("rack-1.example", "192.0.2.1", "192.0.2.1")]
    [InlineData("127.0.1.1", "127.0.1.1", "127.0.1.1")]
    [InlineData("::1", "::1", "::1")]
    [InlineData("localhost", "127.0.0.1", "127.0.0.1")]
    public void Only_a_machine_name_that_resolves_to_loopback_stands_for_every_address(
        string host,
        string resolved,
        string bound
    ) => Assert.Equal(IPAddress.Parse(bound), NodeOptions.ChooseBindAddress(host, [IPAddress.Parse(resolved)]));

    [Theory]
    [InlineData("rack-1", "--cluster-bind cannot be 'rack-1'")]
    [InlineData("2552", "--cluster-bind cannot be '2552'")]
    [InlineData("0.0.0.0", "talk over TLS")]
    public async Task A_wrong_bind_address_is_refused_with_the_cure(string bind, string advice)
    {
        var result = await ServeAsync("127.0.0.1:2552", bind);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(advice, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_bind_address_takes_the_advertised_port_unless_it_has_its_own()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        var port = ((IPEndPoint)taken.LocalEndpoint).Port;

        var result = await ServeAsync($"127.0.0.2:{port}", "127.0.0.1");

        Assert.Contains($"Cannot listen at 127.0.0.1:{port}", result.Error, StringComparison.Ordinal);
    }

    private static Task<CliResult> ServeAsync(string listen, string bind) =>
        TestVenue.RunCliAsync(
            "serve",
            "--postgres",
            "Host=127.0.0.1;Port=1",
            "--cluster-listen",
            listen,
            "--cluster-bind",
            bind
        );
}
