using FleetControl.Contracts;

namespace FleetControl.Tests.EndToEnd;

/// <summary>A device runs on one node of three, and can be verified through each.</summary>
[Collection(nameof(ClusterTests))]
public sealed class ClusterVerifyTests(TestCluster cluster) : IClassFixture<TestCluster>
{
    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task A_device_is_verified_through_any_node()
    {
        foreach (var node in await cluster.StartAllNodesAsync())
        {
            var venue = cluster.ConnectTo(node);
            var file = venue.Folder[$"{node}.json"];

            await venue.SucceedAsync($"verify {TestCluster.WallIds[0]} --out {file}");

            var saved = ConversationFile.Read(await File.ReadAllTextAsync(file));
            Assert.Empty(await Verification.ConversationReplay.FindDifferencesAsync(saved));
        }
    }
}
