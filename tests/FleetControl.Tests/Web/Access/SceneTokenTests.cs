using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FleetControl.Contracts;
using FleetControl.Tests.Web.ConsoleUi;
using FleetControl.Web.Access;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.Web.Access;

/// <summary>Making tokens over the API, and what one that is limited to scenes can reach.</summary>
public sealed class SceneTokenTests
{
    [Fact]
    public async Task It_recalls_its_scenes_follows_its_runs_and_is_refused_on_every_other_route()
    {
        await using var venue = await ConsoleVenue.Create().StartAsync();
        string[] create = ["token", "create", "desk", "--venue", venue.Folder.Path, "--scenes"];
        var misspelt = await TestVenue.RunCliAsync([.. create, "shwo"]);
        var token = (await TestVenue.RunCliAsync([.. create, "Show, closed"])).Out.Trim();
        var othersRun = await venue.PostAsync("scenes/show/recall?wait=60");

        var own = await venue.RunCommandAsync($"recall show --token {token}");
        var other = await venue.RunCommandAsync($"recall blackout --token {token}");

        Assert.Contains("Did you mean 'show'?", misspelt.Error, StringComparison.Ordinal);
        Assert.Equal(0, own.ExitCode);
        Assert.Contains("can only recall Show or closed", other.Error, StringComparison.Ordinal);
        venue.Http.DefaultRequestHeaders.Authorization = new("Bearer", token);
        var ownRun = await venue.PostAsync("scenes/closed/recall");
        Assert.Equal("desk", (await venue.GetAsync<RunDto>($"runs/{ownRun.Id}?wait=60")).By);
        Assert.Equal(HttpStatusCode.Forbidden, (await venue.Http.GetAsync($"api/v1/runs/{othersRun.Id}")).StatusCode);
        Assert.Equal(["/api/v1/scenes/{name}/recall", "/panel"], await FindOpenRoutesAsync(venue));

        // An older release knows only this field.
        var stored = JsonNode.Parse(File.ReadAllText(venue.Folder["data/tokens.json"]))!;
        Assert.Equal("anyone", (string?)stored[0]!["role"]);
    }

    [Fact]
    public async Task The_API_makes_tokens_refuses_unclear_ones_and_keeps_the_last_admin()
    {
        await using var venue = new TestVenue { RequiresTokens = true }.AddDevice("unit", Models.PjLink);
        venue.Folder.WithFile("scenes.yaml", "show: { targets: [ { select: all, set: { input: 32 } } ] }");
        var admin = await venue.CreateTokenAsync("admin");
        await venue.StartAsync();
        venue.Http.DefaultRequestHeaders.Authorization = new("Bearer", admin);
        string[] unclear =
        [
            """{}""",
            """{"name": "x", "scenes": []}""",
            """{"name": "x", "scene": "show"}""",
            """{"name": "x", "role": "admin", "scenes": ["show"]}""",
            """{"name": "x", "role": "anyone"}""",
            """{"name": "x", "role": 9}""",
            """{"name": "The-Admin"}""",
        ];

        await Assert.AllAsync(unclear, async body =>
            Assert.Equal(HttpStatusCode.BadRequest, (await PostTokenAsync(venue, body)).StatusCode)
        );
        var lockOut = await venue.Http.DeleteAsync("api/v1/tokens/the-admin");
        await PostTokenAsync(venue, """{"name": "desk", "scenes": ["SHOW"]}""");
        var made = await PostTokenAsync(venue, """{"name": "anna", "role": "admin"}""");
        var anna = await made.Content.ReadFromJsonAsync<NewTokenDto>(Json.Options);
        venue.Http.DefaultRequestHeaders.Authorization = new("Bearer", anna!.Token);
        await venue.Http.DeleteAsync("api/v1/tokens/the-admin");

        Assert.Equal(HttpStatusCode.Conflict, lockOut.StatusCode);
        var listed = await venue.GetAsync<List<TokenDto>>("tokens");
        Assert.Equal(["only recalls show", "admin"], listed.Select(token => token.DescribeRights()));
    }

    private static Task<HttpResponseMessage> PostTokenAsync(TestVenue venue, string body) =>
        venue.Http.PostAsync("api/v1/tokens", new StringContent(body, Encoding.UTF8, "application/json"));

    /// <summary>But for those that need no token, and the panel's connection.</summary>
    private static async Task<List<string>> FindOpenRoutesAsync(TestVenue venue)
    {
        var open = new List<string>();
        var routes = venue.Server.Services.GetRequiredService<EndpointDataSource>().Endpoints.Cast<RouteEndpoint>();
        foreach (var route in routes.Where(route => route.Metadata.GetMetadata<RequiredRole>()!.Role != Role.Anyone))
        {
            var path = route.RoutePattern.RawText!;
            var method = route.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods[0] ?? "GET";
            using var request = new HttpRequestMessage(new HttpMethod(method), Regex.Replace(path, "{.*?}", "show"));
            using var response = await venue.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
            if (
                response.StatusCode != HttpStatusCode.Forbidden
                && !path.StartsWith("/_blazor", StringComparison.Ordinal)
            )
            {
                open.Add(path);
            }
        }

        return [.. open.Order(StringComparer.Ordinal)];
    }
}
