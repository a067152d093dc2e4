using System.Net;
using System.Net.Http.Json;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Venues;

namespace FleetControl.Tests.EndToEnd;

[Collection(nameof(ClusterTests))]
public sealed class OneVenueClusterTests(TestCluster cluster) : IClassFixture<TestCluster>
{
    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task Edits_and_tokens_reach_every_node_and_nodes_that_were_away_catch_up()
    {
        await cluster.StartAllNodesAsync();
        await Eventually.True(async () => (await ListAsync()).Count == 1);

        var rivals = await Task.WhenAll(CreateSceneAsync("a", "duel", "on"), CreateSceneAsync("b", "duel", "off"));
        Assert.Equal([HttpStatusCode.Created, HttpStatusCode.PreconditionFailed], rivals.Order());
        var neighbours = await Task.WhenAll(CreateSceneAsync("a", "one", "on"), CreateSceneAsync("b", "two", "on"));
        Assert.All(neighbours, status => Assert.Equal(HttpStatusCode.Created, status));
        await WaitUntilAllHaveAsync("scenes.yaml", "duel:", "one:", "two:");

        await RunTokenAsync("a", "create", "desk");
        await RunTokenAsync("b", "create", "porter");
        await WaitUntilAllHaveTokensAsync("desk", "porter");

        await cluster.SignalAndWaitForExitAsync("c", "TERM");
        File.AppendAllText(PathOf("b", "jobs.yaml"), "\n# by hand\n");
        await Eventually.True(() =>
            File.ReadAllText(PathOf("a", "jobs.yaml")).Contains("# by hand", StringComparison.Ordinal)
        );
        File.AppendAllText(PathOf("c", "scenes.yaml"), "\n# never shared\n");
        await RunTokenAsync("a", "revoke", "desk");
        await RunTokenAsync("c", "revoke", "porter");
        await RunTokenAsync("c", "create", "late");
        await cluster.StartAllNodesAsync();

        await WaitUntilAllHaveAsync("jobs.yaml", "# by hand");
        await WaitUntilAllHaveTokensAsync("late");
        var setAside = Assert.Single(Directory.GetDirectories(PathOf("c", "data/set-aside")));
        Assert.Contains(
            "# never shared",
            File.ReadAllText(Path.Combine(setAside, "scenes.yaml")),
            StringComparison.Ordinal
        );
        Assert.Single(
            TestCluster.NodeNames.Select(node => VenueFiles.ComputeFingerprint(cluster.FolderOf(node))).Distinct()
        );
        var revisions = await ListAsync();
        Assert.Equal(5, revisions.Count);
        Assert.Equal("hand on b", revisions[0].By);

        await cluster.SignalAndWaitForExitAsync("c", "TERM");
        Directory.Delete(cluster.FolderOf("c"), recursive: true);
        Directory.CreateDirectory(cluster.FolderOf("c"));
        await cluster.StartAllNodesAsync();

        Assert.Equal(File.ReadAllBytes(PathOf("a", "jobs.yaml")), File.ReadAllBytes(PathOf("c", "jobs.yaml")));
        await WaitUntilAllHaveTokensAsync("late");
    }

    private string PathOf(string node, string file) => Path.Combine(cluster.FolderOf(node), file);

    private Task<List<RevisionDto>> ListAsync() => cluster.ConnectTo("a").GetAsync<List<RevisionDto>>("revisions");

    private async Task<HttpStatusCode> CreateSceneAsync(string node, string name, string power)
    {
        using var http = new HttpClient { BaseAddress = new Uri(cluster.ConnectTo(node).Url) };
        http.DefaultRequestHeaders.Add("If-None-Match", "*");
        var scene = new { targets = new[] { new { select = "lamp-1", set = new { power } } } };
        using var response = await http.PutAsJsonAsync($"api/v1/scenes/{name}", scene);
        return response.StatusCode;
    }

    private async Task RunTokenAsync(string node, string verb, string name)
    {
        var result = await TestVenue.RunCliAsync("token", verb, name, "--data", PathOf(node, "data"));
        Assert.Equal(0, result.ExitCode);
    }

    private async Task WaitUntilAllHaveAsync(string file, params string[] texts)
    {
        foreach (var node in TestCluster.NodeNames)
        {
            await Eventually.True(() => texts.All(File.ReadAllText(PathOf(node, file)).Contains));
        }
    }

    private async Task WaitUntilAllHaveTokensAsync(params string[] names)
    {
        foreach (var store in TestCluster.NodeNames.Select(node => new TokenStore(PathOf(node, "data"))))
        {
            await Eventually.True(() => store.All.Select(token => token.Name).Order().SequenceEqual(names));
        }
    }
}
