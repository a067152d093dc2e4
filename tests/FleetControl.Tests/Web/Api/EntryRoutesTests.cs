using System.Net;
using System.Text.Json.Nodes;
using FleetControl.Application.Editing;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Tests.Support;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.Web.Api;

public sealed class EntryRoutesTests
{
    private const string Dark = """{"targets": [{"select": "all", "set": {"shutter": "closed"}}]}""";

    [Fact]
    public async Task A_scene_and_a_job_are_saved_used_at_once_and_removed()
    {
        await using var venue = await new TestVenue().AddDevice("a", Models.PjLink).StartAsync();

        var created = await SendAsync(venue, HttpMethod.Put, "scenes/dark", Dark);
        await venue.PostAsync("scenes/dark/recall?wait=60");
        var job = await SendAsync(
            venue,
            HttpMethod.Put,
            "jobs/night",
            """{"time": "11pm", "steps": [{"recall": "dark"}]}"""
        );
        var inUse = await SendAsync(venue, HttpMethod.Delete, "scenes/dark");

        Assert.Equal(HttpStatusCode.Created, created.StatusCode);
        Assert.Equal(["%1AVMT 31"], venue.GetWrites("a"));
        Assert.Equal(HttpStatusCode.Created, job.StatusCode);
        Assert.Equal(23, (await venue.GetAsync<JobDto>("jobs/night")).Next?.Hour);
        Assert.Contains(
            "jobs.yaml:1: The job 'night' recalls the scene 'dark'",
            (await ReadAsync(inUse))["detail"]!.ToString()
        );

        Assert.Equal(HttpStatusCode.NoContent, (await SendAsync(venue, HttpMethod.Delete, "jobs/night")).StatusCode);
        Assert.Equal(HttpStatusCode.NoContent, (await SendAsync(venue, HttpMethod.Delete, "scenes/dark")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await SendAsync(venue, HttpMethod.Delete, "scenes/dark")).StatusCode);
        Assert.Empty(venue.Folder.ReadVenue().Scenes);
        Assert.Contains("remove the scene dark", (await venue.RunCommandAsync("activity")).Out);
    }

    [Fact]
    public async Task A_renamed_scene_takes_its_jobs_along()
    {
        await using var venue = new TestVenue().AddDevice("a", Models.PjLink);
        venue.Folder.WithFile("scenes.yaml", $"dark: {Dark}");
        venue.Folder.WithFile("jobs.yaml", "night:\n  steps:\n    - recall: Dark # last");
        await venue.StartAsync();
        var change = new EntryChange(EntryKind.Scene, "dark", JsonNode.Parse(Dark)) { NewName = "black" };

        await venue.Server.Services.GetRequiredService<EntryEdits>().SaveAsync(new Caller("test"), change);

        Assert.Equal($"black: {Dark}", await File.ReadAllTextAsync(venue.Folder["scenes.yaml"]));
        Assert.Equal(
            "night:\n  steps:\n    - recall: black # last",
            await File.ReadAllTextAsync(venue.Folder["jobs.yaml"])
        );
    }

    [Fact]
    public async Task A_bad_or_stale_edit_changes_nothing_and_edits_at_once_all_arrive()
    {
        await using var venue = await new TestVenue().AddDevice("a", Models.PjLink).StartAsync();
        var first = (await SendAsync(venue, HttpMethod.Put, "scenes/dark", Dark)).Headers.ETag!.Tag;
        var second = await SendAsync(venue, HttpMethod.Put, "scenes/dark", Dark.Replace("closed", "open"), first);
        var saved = await File.ReadAllTextAsync(venue.Folder["scenes.yaml"]);

        var stale = await SendAsync(venue, HttpMethod.Put, "scenes/dark", Dark, first);
        var staleRemoval = await SendAsync(venue, HttpMethod.Delete, "scenes/dark", ifMatch: first);
        string[] badBodies =
        [
            Dark.Replace("closed", "ajar"),
            "[]",
            "{",
            """{"a": 1, "A": 2}""",
            """{"a": 1, "a": 2}""",
            "{}",
        ];
        var refusals = await Task.WhenAll(
            badBodies.Select(body => SendAsync(venue, HttpMethod.Put, "scenes/dark", body))
        );

        Assert.Equal(HttpStatusCode.OK, second.StatusCode);
        Assert.Equal(HttpStatusCode.PreconditionFailed, stale.StatusCode);
        Assert.Equal(HttpStatusCode.PreconditionFailed, staleRemoval.StatusCode);
        Assert.All(refusals, refusal => Assert.Equal(HttpStatusCode.BadRequest, refusal.StatusCode));
        Assert.Equal(saved, await File.ReadAllTextAsync(venue.Folder["scenes.yaml"]));
        Assert.Equal(second.Headers.ETag, (await SendAsync(venue, HttpMethod.Get, "scenes/dark/entry")).Headers.ETag);

        await Task.WhenAll(
            Enumerable.Range(0, 8).Select(number => SendAsync(venue, HttpMethod.Put, $"scenes/s{number}", Dark))
        );
        Assert.Equal(9, venue.Folder.ReadVenue().Scenes.Length);
    }

    [Fact]
    public async Task A_secret_of_a_setting_is_kept_unseen_and_is_never_sent_to_another_server()
    {
        await using var venue = new TestVenue().AddDevice("a", Models.PjLink);
        const string Settings = """
            alerts:
              webhooks: [ "http://127.0.0.1:9/hook/t0ken" ]
              email: { host: 127.0.0.1, from: a@example.org, to: b@example.org, user: av, password: hunter2 }
            """;
        venue.Folder.WithFile("venue.yaml", Settings);
        await venue.StartAsync();
        var entries = venue.Server.Services.GetRequiredService<EntryEdits>();
        var shown = entries.Find(EntryKind.Setting, "alerts").Body!.ToJsonString();
        Task SaveAsync(string json) =>
            entries.SaveAsync(new Caller("test"), new EntryChange(EntryKind.Setting, "alerts", JsonNode.Parse(json)));

        var moved = await Assert.ThrowsAsync<InputException>(() =>
            SaveAsync(shown.Replace("\"127.0.0.1\"", "\"127.0.0.2\""))
        );
        var variable = await Assert.ThrowsAsync<InputException>(() => SaveAsync("""{"webhooks": "${PATH}"}"""));
        await SaveAsync(shown.Replace("b@example", "c@example"));

        Assert.DoesNotContain("hunter2", shown);
        Assert.DoesNotContain("t0ken", shown);
        Assert.Contains("Type it again", moved.Message);
        Assert.Contains("does not use the environment variable '${PATH}'", variable.Message);
        var expected = Settings.Replace("b@example.org", "\"c@example.org\"");
        Assert.Equal(expected, await File.ReadAllTextAsync(venue.Folder["venue.yaml"]));
    }

    private static async Task<JsonNode> ReadAsync(HttpResponseMessage response) =>
        JsonNode.Parse(await response.Content.ReadAsStringAsync())!;

    private static Task<HttpResponseMessage> SendAsync(
        TestVenue venue,
        HttpMethod method,
        string path,
        string? body = null,
        string? ifMatch = null
    )
    {
        var request = new HttpRequestMessage(method, $"api/v1/{path}")
        {
            Content = body is null ? null : new StringContent(body),
        };
        if (ifMatch is not null)
        {
            request.Headers.Add("If-Match", ifMatch);
        }

        return venue.Http.SendAsync(request);
    }
}
