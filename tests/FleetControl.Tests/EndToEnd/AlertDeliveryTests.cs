using System.Diagnostics;
using System.Text.Json;
using FleetControl.Simulator;
using FleetControl.Venues;

namespace FleetControl.Tests.EndToEnd;

/// <summary>Alerts of a running server, on their way to receivers that are particular, busy or mistyped.</summary>
public sealed class AlertDeliveryTests : IAsyncLifetime, IAsyncDisposable
{
    private readonly ScriptedReceiver _receiver = new();
    private readonly TestVenue _venue = new TestVenue().AddDevice("unit", Models.D4000);

    public Task InitializeAsync()
    {
        const string Failing = "{ select: all, steps: [ { check: { temperature: [0, 5] } } ] }";
        _venue.Folder.WithFile("jobs.yaml", $"first: {Failing}\nsecond: {Failing}");
        return Task.CompletedTask;
    }

    Task IAsyncLifetime.DisposeAsync() => DisposeAsync().AsTask();

    public async ValueTask DisposeAsync()
    {
        await _venue.DisposeAsync();
        await _receiver.DisposeAsync();
    }

    [Fact]
    public async Task A_busy_receiver_is_left_alone_for_as_long_as_it_asks()
    {
        _receiver.Answer = (_, response) =>
            ScriptedReceiver.Reply(response, _receiver.At("/hook").Count == 0 ? 429 : 200, retryAfter: "2");
        await WithAlerts("{ webhooks: URL/hook }").StartAsync();

        await RaiseAsync("first");

        await Eventually.True(() => _receiver.At("/hook").Count == 2);
        var requests = _receiver.At("/hook");
        Assert.InRange(Stopwatch.GetElapsedTime(requests[0].Timestamp, requests[1].Timestamp).TotalSeconds, 1.95, 60);
    }

    [Fact]
    public async Task A_message_that_is_refused_for_good_does_not_block_the_next()
    {
        _receiver.Answer = (request, response) =>
            ScriptedReceiver.Reply(response, request.Body.Contains("job first") ? 400 : 200, "invalid_payload");
        await WithAlerts("{ webhooks: URL/hook }").StartAsync();

        await RaiseAsync("first");
        await RaiseAsync("second");

        await Eventually.True(() => _receiver.At("/hook").Exists(request => request.Status == 200));
        Assert.Equal([400, 200], _receiver.At("/hook").Select(request => request.Status));
        await _venue.StopAsync();
        Assert.Contains("invalid_payload", _venue.ReadDataFolder(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_address_that_is_corrected_across_a_restart_gets_what_waits_and_no_other_does()
    {
        _receiver.Answer = (request, response) =>
            ScriptedReceiver.Reply(response, request.Path == "/s3cret-typo" ? 404 : 200, $"No {request.Path}");
        await WithAlerts("{ webhooks: [ URL/other, URL/s3cret-typo ] }").StartAsync();
        await RaiseAsync("first");
        await RaiseAsync("second");
        await Eventually.True(() => _receiver.At("/s3cret-typo").Count > 0 && _receiver.At("/other").Count == 2);
        await Eventually.True(async () => (await _venue.Http.GetStringAsync("metrics")).Contains("notices_waiting 2"));

        await _venue.StopAsync();
        await _venue.ReplaceInFile("venue.yaml", "s3cret-typo", "right").StartAsync();

        await Eventually.True(() => _receiver.At("/right").Count == 2);
        Assert.Equal(BodiesAt("/other"), BodiesAt("/right"));
        await _venue.StopAsync();
        Assert.DoesNotContain("s3cret", _venue.ReadDataFolder(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Each_receiver_is_tested_in_its_format_and_its_answer_is_shown()
    {
        await WithAlerts(
                "{ webhooks: [ URL/json, { url: URL/discord, format: discord }, { url: URL/ntfy, format: ntfy } ] }"
            )
            .StartAsync();

        var good = await _venue.RunCommandAsync("alerts test");
        _receiver.Answer = (request, response) =>
            ScriptedReceiver.Reply(response, request.Path == "/discord" ? 404 : 200, "Unknown");
        var bad = await _venue.RunCommandAsync("alerts test --json");

        Assert.Equal(0, good.ExitCode);
        Assert.Equal(1, bad.ExitCode);
        var answers = JsonElement.Parse(bad.Out).GetProperty("receivers").EnumerateArray();
        Assert.Equal(
            ["200 OK: Unknown", "404 Not Found: Unknown", "200 OK: Unknown"],
            answers.Select(receiver => receiver.GetProperty("answer").GetString())
        );
        await Eventually.True(() => _receiver.At("/json").Count == 2 && _receiver.At("/ntfy").Count == 2);
        Assert.Contains("\"status\":\"test\"", BodiesAt("/json")[0], StringComparison.Ordinal);
        Assert.StartsWith("{\"content\":\"Test: test. ", BodiesAt("/discord")[0], StringComparison.Ordinal);
        Assert.StartsWith("Test: test. ", BodiesAt("/ntfy")[0], StringComparison.Ordinal);
        Assert.Contains("test the alerts", (await _venue.RunCommandAsync("activity")).Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_rehearsal_says_that_it_sends_nothing()
    {
        _venue.Folder.WithFile(VenueFiles.RehearsalMarker, "");
        await WithAlerts("{ webhooks: URL/hook, heartbeat: URL/hook }").StartAsync();

        var result = await _venue.RunCommandAsync("alerts test");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("This is a rehearsal", result.Out, StringComparison.Ordinal);
        Assert.Empty(_receiver.At("/hook"));
    }

    [Fact]
    public async Task The_heartbeat_is_called_again_and_again_and_is_sent_no_alert()
    {
        await WithAlerts("{ heartbeat: { url: URL/s3cret-ping, every: 1s } }").StartAsync();

        await RaiseAsync("first");

        await Eventually.True(() => _receiver.At("/s3cret-ping").Count >= 2);
        await _venue.StopAsync();
        Assert.All(_receiver.At("/s3cret-ping"), request => Assert.Equal("GET", request.Method));
        Assert.DoesNotContain("s3cret", _venue.ReadDataFolder(), StringComparison.Ordinal);
    }

    /// <summary>Only a process of its own can be given other trusted authorities, and only on Linux.</summary>
    [NeedsFact("update-ca-certificates")]
    public async Task Mail_arrives_through_a_server_whose_private_authority_the_machine_trusts()
    {
        using var authority = new TestAuthority();
        using var certificate = authority.Issue();
        using var smtp = new SmtpListener(certificate);
        _venue.Folder.WithFile("trusted.pem", authority.Pem);
        WithAlerts($"{{ email: {{ host: 127.0.0.1, port: {smtp.Port}, from: a@example.org, to: b@example.org }} }}");
        await _venue.Simulation.InjectFaultAsync("unit", Fault.Unplug);
        string[] args = [ServerProcess.Program, "serve", "--venue", _venue.Folder.Path, "--urls", "http://127.0.0.1:0"];
        var start = new ProcessStartInfo("dotnet", args) { RedirectStandardOutput = true };
        start.Environment["SSL_CERT_FILE"] = _venue.Folder["trusted.pem"];

        using var server = Process.Start(start)!;
        try
        {
            await Eventually.True(() => !smtp.Conversations.IsEmpty);
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync();
        }

        Assert.Matches("(?s)STARTTLS.*Subject: Test: fault. unit is offline", smtp.Conversations.First());
    }

    private List<string> BodiesAt(string path) => _receiver.At(path).ConvertAll(request => request.Body);

    private TestVenue WithAlerts(string block) =>
        _venue.ReplaceInFile("venue.yaml", "poll:", $"alerts: {block.Replace("URL", _receiver.Url)}\npoll:");

    private async Task RaiseAsync(string job)
    {
        await _venue.PostAsync($"jobs/{job}/run");
        await Eventually.True(async () => (await _venue.GetAlertsAsync()).Exists(alert => alert.Job == job));
    }
}
