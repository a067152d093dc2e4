using System.Net;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Text.Json;
using FleetControl.Simulator;

namespace FleetControl.Tests.Web;

/// <summary>Raw JSON, as an outside script sees it.</summary>
public sealed class ApiTests
{
    [Fact]
    public async Task A_device_is_set_read_and_cleared()
    {
        await using var rig = await new TestVenue().Add("unit", Models.D4000).StartAsync();
        Assert.Equal(HttpStatusCode.OK, (await rig.Http.GetAsync("healthz")).StatusCode);

        var answer = await rig.Http.PatchAsync(
            "api/v1/devices/unit/desired?wait=60",
            new StringContent("""{"power": true, "keystone": -12}""")
        );
        var run = await answer.Content.ReadFromJsonAsync<JsonElement>();
        var device = (await rig.GetAsync<JsonElement>("devices"))[0];

        Assert.Equal((HttpStatusCode.OK, "done"), (answer.StatusCode, run.GetProperty("state").GetString()));
        Assert.Equal("""[{"id":"unit","state":"applied","reason":null}]""", run.GetProperty("devices").GetRawText());
        Assert.Equal("""{"keystone":-12,"power":"on"}""", device.GetProperty("desired").GetRawText());
        Assert.Equal(-12, device.GetProperty("observed").GetProperty("keystone").GetInt32());
        Assert.Equal("applied", device.GetProperty("settings").GetProperty("power").GetProperty("state").GetString());
        Assert.Equal(
            ("unit", Models.D4000, true),
            (
                device.GetProperty("name").GetString(),
                device.GetProperty("model").GetString(),
                device.GetProperty("online").GetBoolean()
            )
        );

        await rig.Http.PatchAsync("api/v1/devices/unit/desired?wait=60", new StringContent("""{"keystone": null}"""));
        Assert.Equal(["power"], (await rig.DeviceAsync("unit")).Desired.Keys);
    }

    [Fact]
    public async Task A_run_that_has_not_ended_is_202_and_can_be_found()
    {
        await using var rig = new TestVenue("timeout: 10m").Add("unit", Models.D4000);
        rig["unit"].Break(Fault.Silent);
        await rig.StartAsync();

        var answer = await rig.Http.PatchAsJsonAsync("api/v1/devices/unit/desired", new { power = "on" });

        Assert.Equal(HttpStatusCode.Accepted, answer.StatusCode);
        Assert.Equal(
            "running",
            (await rig.Http.GetFromJsonAsync<JsonElement>(answer.Headers.Location)).GetProperty("state").GetString()
        );
    }

    [Fact]
    public async Task Bad_requests_get_problem_details_and_send_nothing()
    {
        await using var rig = await new TestVenue().Add("unit", Models.D4000).StartAsync();
        (string Method, string Path, string Body, int Status, string Detail)[] cases =
        [
            ("GET", "devices/unti", "", 404, "Did you mean 'unit'?"),
            ("POST", "scenes/show/recall", "", 404, "There is no scene 'show'."),
            ("GET", "runs/99", "", 404, "There is no run '99'."),
            ("POST", "devices/unit/actions/autosetup", "", 400, "Did you mean 'auto-setup'?"),
            (
                "PATCH",
                "devices/unit/desired",
                """{"shutter": "closed", "keystone": 128}""",
                400,
                "the nearest valid value is 127"
            ),
            ("PATCH", "devices/unit/desired", """{"power": ["on"]}""", 400, "needs a word or a number"),
            ("PATCH", "devices/unit/desired", """{"power": "on", "power": "off"}""", 400, "not valid JSON"),
            ("PATCH", "devices/unit/desired", "{}", 400, "Name at least one setting"),
            ("PATCH", "devices/unit/desired?wait=-1", """{"shutter": "closed"}""", 400, "'wait' is in seconds"),
            (
                "PATCH",
                "devices/unit/desired?wait=soon",
                """{"shutter": "closed"}""",
                400,
                "Cannot read the parameter \"wait\""
            ),
            ("POST", "scenes/show/recall?select=unit", "", 400, "A scene selects its own devices"),
            ("PATCH", "devices/unit/desired", new string(' ', 70_000), 413, "too large"),
        ];

        foreach (var (method, path, body, status, detail) in cases)
        {
            var answer = await rig.Http.SendAsync(
                new HttpRequestMessage(new HttpMethod(method), $"api/v1/{path}") { Content = new StringContent(body) }
            );

            Assert.Equal(
                (path, status, "application/problem+json"),
                (path, (int)answer.StatusCode, answer.Content.Headers.ContentType?.MediaType)
            );
            Assert.Contains(
                detail,
                (await answer.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("detail").GetString(),
                StringComparison.Ordinal
            );
        }

        await rig.PollsAsync("unit");
        Assert.Empty(rig.Writes("unit"));
    }

    [Fact]
    public async Task The_event_stream_tells_of_devices_and_runs()
    {
        await using var rig = await new TestVenue().Add("unit", Models.D4000).StartAsync();
        using var limit = new CancellationTokenSource(Eventually.Limit);
        await using var stream = await rig.Http.GetStreamAsync("api/v1/events");

        await rig.SetAsync("unit", "shutter=closed", wait: 0);

        var awaited = new HashSet<(string, string)>
        {
            ("device", "\"shutter\":{\"state\":\"applied\""),
            ("run", "\"state\":\"done\""),
        };
        await foreach (
            var item in SseParser.Create(stream).EnumerateAsync(limit.Token).TakeWhile(_ => awaited.Count > 0)
        )
        {
            if (
                awaited.RemoveWhere(wanted =>
                    wanted.Item1 == item.EventType && item.Data.Contains(wanted.Item2, StringComparison.Ordinal)
                ) > 0
                && awaited.Count == 0
            )
            {
                break;
            }
        }

        Assert.Empty(awaited);
    }
}
