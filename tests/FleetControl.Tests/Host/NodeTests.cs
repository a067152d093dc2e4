using System.Net;
using Akka.Actor;
using Akka.Cluster.Sharding;
using FleetControl.Actors.Clustering;
using FleetControl.Domain.Runs;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.Host;

/// <summary>Starting a server as a node of a cluster, or as a single server.</summary>
public sealed class NodeTests
{
    private const string Database = "--postgres Host=127.0.0.1;Port=1";

    [Theory]
    [InlineData("--cluster-listen 127.0.0.1:2552", "Give it with --postgres")]
    [InlineData("--cluster-seeds 127.0.0.1:2552", "--cluster-seeds needs --cluster-listen")]
    [InlineData($"{Database} --cluster-listen 0.0.0.0:2552", "the name or address at which the nodes reach each other")]
    [InlineData(
        $"{Database} --cluster-listen 127.0.0.1:2552 --cluster-seeds rack-2",
        "--cluster-seeds cannot be 'rack-2'"
    )]
    [InlineData($"{Database} --cluster-listen 192.0.2.1:2552", "talk over TLS")]
    [InlineData($"{Database} --cluster-listen 127.0.0.1:2552 --cluster-seeds 192.0.2.1:2552", "talk over TLS")]
    [InlineData($"{Database} --cluster-listen 192.0.2.1:2552 --cluster-insecure", "an address of this machine")]
    [InlineData(
        $"{Database} --cluster-listen 127.0.0.1:2552 --cluster-certificate VENUE/venue.yaml",
        "does not hold a certificate and its key"
    )]
    [InlineData(
        $"{Database} --cluster-listen 127.0.0.1:2552 --cluster-name rack-1",
        "write serial://COM3?baud=9600&node=rack-1"
    )]
    [InlineData("--postgres hunter2", "--postgres cannot be read. Write it as \"Host=")]
    public async Task A_node_that_is_set_up_wrongly_is_told_what_to_change_before_it_connects_to_anything(
        string options,
        string advice
    )
    {
        using var folder = new VenueFolder("id,model,link\nunit,panasonic-pt-d4000,COM3");
        var words = options.Split(' ').Select(word => word.Replace("VENUE", folder.Path, StringComparison.Ordinal));

        var result = await TestVenue.RunCliAsync(["serve", "--venue", folder.Path, .. words]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(advice, result.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_single_server_has_no_address_in_a_cluster()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.PjLink).StartAsync();

        var system = (ExtendedActorSystem)venue.Server.Services.GetRequiredService<ActorSystem>();
        var nodes = await venue.RunCommandAsync("nodes");

        Assert.IsType<LocalActorRefProvider>(system.Provider);
        Assert.Equal("This is a single server.", nodes.Out.Trim());
    }

    /// <summary>
    /// Sharding would stop a quiet entity after two minutes. The cluster benchmark waits that long; this test reads the
    /// setting.
    /// </summary>
    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task A_lone_node_runs_the_venue_and_passivates_nothing()
    {
        await using var postgres = await new PostgresServer().StartAsync();
        var address = new DnsEndPoint("127.0.0.1", PostgresServer.FindFreePort());
        await using var venue = await new TestVenue
        {
            Postgres = postgres.ConnectionString,
            Node = new NodeOptions("only", address, [address], null),
        }
            .AddDevice("unit", Models.PjLink)
            .StartAsync();

        var run = await venue.SetAsync("unit", "input=32");
        var sharding = ClusterShardingSettings.Create(venue.Server.Services.GetRequiredService<ActorSystem>());

        Assert.Equal(RunState.Done, run.State);
        Assert.Equal(TimeSpan.Zero, sharding.PassivateIdleEntityAfter);
    }
}
