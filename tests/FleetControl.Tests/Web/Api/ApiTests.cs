using System.Net;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Text.Json;
using FleetControl.Simulator;

namespace FleetControl.Tests.Web.Api;

/// <summary>Raw JSON, as an outside script sees it.</summary>
public sealed class ApiTests
{
    private const string Desired = "devices/unit/desired";
    private const string CloseShutter = """{"shutter": "closed"}""";

    private static readonly BadRequest[] BadRequests =
    [
        new("GET", "devices/unti", "", HttpStatusCode.NotFound, "Did you mean 'unit'?"),
        new("POST", "scenes/show/recall", "", HttpStatusCode.NotFound, "There is no scene 'show'."),
        new("GET", "runs/99", "", HttpStatusCode.NotFound, "There is no run '99'."),
        new("GET", "runs?limit=0", "", HttpStatusCode.BadRequest, "'limit' is from 1 to 1000."),
        new("GET", "runs?limit=1001", "", HttpStatusCode.BadRequest, "'limit' is from 1 to 1000."),
        new("POST", "devices/unit/actions/auto-setp", "", HttpStatusCode.BadRequest, "Did you mean 'auto-setup'?"),
        new(
            "PATCH",
            Desired,
            """{"shutter": "closed", "keystone": 128}""",
            HttpStatusCode.BadRequest,
            "the nearest valid value is 127"
        ),
        new("PATCH", Desired, """{"power": ["on"]}""", HttpStatusCode.BadRequest, "needs a word or a number"),
        new("PATCH", Desired, """{"power": "on", "power": "off"}""", HttpStatusCode.BadRequest, "not valid JSON"),
        new("PATCH", Desired, "{}", HttpStatusCode.BadRequest, "Name at least one setting"),
        new("PATCH", $"{Desired}?wait=-1", CloseShutter, HttpStatusCode.BadRequest, "'wait' is in seconds"),
        new(
            "PATCH",
            $"{Desired}?wait=soon",
            CloseShutter,
            HttpStatusCode.BadRequest,
            "Cannot read the parameter \"wait\""
        ),
        new("POST", "scenes/show/recall?select=unit", "", HttpStatusCode.BadRequest, "A scene selects its own devices"),
        new("PATCH", Desired, new string(' ', 70_000), HttpStatusCode.RequestEntityTooLarge, "too large"),
    ];

    [Fact]
    public async Task A_device_is_set_read_and_cleared()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();
        Assert.Equal(HttpStatusCode.OK, (await venue.Http.GetAsync("healthz")).StatusCode);

        var response = await venue.Http.PatchAsync(
            "api/v1/devices/unit/desired?wait=60",
            new StringContent("""{"power": true, "keystone": -12}""")
        );
        var run = await response.Content.ReadFromJsonAsync<JsonElement>();
        var device = (await venue.GetAsync<JsonElement>("devices"))[0];

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Assert.Equal("done", run.GetProperty("state").GetString());
        Assert.Equal("""[{"id":"unit","state":"applied","reason":null}]""", run.GetProperty("devices").GetRawText());
        Assert.Equal("""{"keystone":-12,"power":"on"}""", device.GetProperty("desired").GetRawText());
        Assert.Equal(-12, device.GetProperty("observed").GetProperty("keystone").GetInt32());
        Assert.Equal("applied", device.GetProperty("settings").GetProperty("power").GetProperty("state").GetString());
        Assert.Equal("unit", device.GetProperty("name").GetString());
        Assert.Equal(Models.D4000, device.GetProperty("model").GetString());
        Assert.True(device.GetProperty("online").GetBoolean());

        await venue.Http.PatchAsync("api/v1/devices/unit/desired?wait=60", new StringContent("""{"keystone": null}"""));
        Assert.Equal(["power"], (await venue.GetDeviceAsync("unit")).Desired.Keys);
    }

    [Fact]
    public async Task A_run_that_has_not_ended_is_202_and_can_be_found()
    {
        await using var venue = new TestVenue("timeout: 10m").AddDevice("unit", Models.D4000);
        venue["unit"].InjectFault(Fault.Silent);
        await venue.StartAsync();

        var response = await venue.Http.PatchAsJsonAsync("api/v1/devices/unit/desired", new { power = "on" });

        Assert.Equal(HttpStatusCode.Accepted, response.StatusCode);
        var run = await venue.Http.GetFromJsonAsync<JsonElement>(response.Headers.Location);
        Assert.Equal("running", run.GetProperty("state").GetString());
    }

    [Fact]
    public async Task Bad_requests_get_problem_details_and_send_nothing()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();

        await Assert.AllAsync(BadRequests, async bad =>
        {
            using var request = new HttpRequestMessage(new HttpMethod(bad.Method), $"api/v1/{bad.Path}");
            request.Content = new StringContent(bad.Body);

            var response = await venue.Http.SendAsync(request);

            Assert.Equal(bad.Status, response.StatusCode);
            Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
            var problem = await response.Content.ReadFromJsonAsync<JsonElement>();
            Assert.Contains(bad.Detail, problem.GetProperty("detail").GetString(), StringComparison.Ordinal);
        });

        await venue.WaitForPollsAsync("unit");
        Assert.Empty(venue.GetWrites("unit"));
    }

    [Fact]
    public async Task The_event_stream_tells_of_devices_and_runs()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();
        using var timeout = new CancellationTokenSource(Eventually.Timeout);
        await using var stream = await venue.Http.GetStreamAsync("api/v1/events");

        await venue.SetAsync("unit", "shutter=closed", wait: 0);

        var hasSeenShutterApplied = false;
        var hasSeenRunDone = false;
        await foreach (var item in SseParser.Create(stream).EnumerateAsync(timeout.Token))
        {
            hasSeenShutterApplied |= IsEvent(item, "device", "\"shutter\":{\"state\":\"applied\"");
            hasSeenRunDone |= IsEvent(item, "run", "\"state\":\"done\"");
            if (hasSeenShutterApplied && hasSeenRunDone)
            {
                break;
            }
        }

        Assert.True(hasSeenShutterApplied);
        Assert.True(hasSeenRunDone);
    }

    [Fact]
    public async Task OpenAPI_describes_the_routes()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.PjLink).StartAsync();

        var patch = JsonElement
            .Parse(await venue.Http.GetStringAsync("openapi/v1.json"))
            .GetProperty("paths")
            .GetProperty("/api/v1/devices/{id}/desired")
            .GetProperty("patch");

        Assert.Matches("(?s)Idempotency-Key.*requestBody.*\"202\".*RunDto", patch.GetRawText());
    }

    private static bool IsEvent(SseItem<string> item, string kind, string containing) =>
        item.EventType == kind && item.Data.Contains(containing, StringComparison.Ordinal);

    /// <summary>A request, and the status and part of the detail that it is refused with.</summary>
    private sealed record BadRequest(string Method, string Path, string Body, HttpStatusCode Status, string Detail);
}
