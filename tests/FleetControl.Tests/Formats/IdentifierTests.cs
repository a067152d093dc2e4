using FleetControl.Domain.Fleets;
using FleetControl.Domain.Nodes;
using Microsoft.Data.Sqlite;

namespace FleetControl.Tests.Formats;

/// <summary>The names under which state is stored, and by which the nodes of a cluster find a line.</summary>
public sealed class IdentifierTests
{
    /// <summary>The released database holds "scheduler" and "alerts", and its own tests read them.</summary>
    [Fact]
    public async Task A_change_is_journaled_under_the_released_persistence_ids()
    {
        await using var rig = await new TestVenue().AddDevice("Left", Models.D4000).StartAsync();

        await rig.SetAsync("Left", "keystone=5");

        await Eventually.True(() => IsJournaled(rig, "ledger"));
        await Eventually.True(() => IsJournaled(rig, "device/left"));
    }

    [Theory]
    [InlineData("tcp", "192.0.2.10", 1024, "21")]
    [InlineData("tcp", "192.0.2.10", 1025, "22")]
    [InlineData("pjlink", "left.example", 4352, "20")]
    [InlineData("tcp", "2001:db8::1", 1024, "26")]
    public void A_network_link_keeps_its_shard(string scheme, string host, int port, string shard) =>
        Assert.Equal(shard, Placement.ShardOf(new LinkAddress.Network(scheme, host, port)));

    [Theory]
    [InlineData("booth", "@booth")]
    [InlineData(null, "@")]
    public void A_serial_port_keeps_the_shard_of_its_node(string? node, string shard) =>
        Assert.Equal(shard, Placement.ShardOf(new LinkAddress.Serial("/dev/ttyUSB0", 9600) { Node = node }));

    private static bool IsJournaled(TestVenue rig, string persistenceId)
    {
        using var connection = new SqliteConnection($"Data Source={rig.Folder["data/fleet.db"]};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand("SELECT 1 FROM journal WHERE persistence_id = @id", connection);
        command.Parameters.AddWithValue("id", persistenceId);
        return command.ExecuteScalar() is not null;
    }
}
