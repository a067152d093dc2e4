using System.Net;
using CsCheck;
using FleetControl.Contracts;
using FleetControl.Domain.Runs;

namespace FleetControl.Tests.EndToEnd.Faults;

/// <summary>
/// Seeded rounds of recalls, jobs, actions and sets, each round under one fault. The changes are the same with faults
/// and without.
/// </summary>
internal sealed class FaultScript(TestVenue venue, int seed, bool hasFaults)
{
    private static readonly string[] Cues = ["scenes/show/recall", "scenes/blackout/recall", "jobs/pattern/run"];

    private static readonly HttpStatusCode[] ExpectedStatuses =
    [
        HttpStatusCode.OK,
        HttpStatusCode.Accepted,
        HttpStatusCode.Conflict,
        HttpStatusCode.ServiceUnavailable,
    ];

    private readonly PCG _changeRandom = new(1, (ulong)seed);
    private readonly PCG _faultRandom = new(2, (ulong)seed);
    private readonly FaultKind[] _faultOrder = Enum.GetValues<FaultKind>();

    /// <summary>The last value that the server acknowledged for each setting.</summary>
    public Dictionary<(string Device, string Setting), string> AcknowledgedValues { get; } = [];

    public int ActionsRequested { get; private set; }

    public WriteCauses Causes { get; } = new(venue);

    /// <summary>A setting was changed while the server could not see it, which only a replay puts right.</summary>
    public bool NeededReplay { get; private set; }

    /// <summary>Returns once the job has ended and every target is in its desired state.</summary>
    public async Task PlayAsync(int rounds)
    {
        await SendUntilAcknowledgedAsync("start", HttpMethod.Post, "scenes/show/recall");
        var contrastRun = await venue.SetAsync(
            string.Join(',', FaultVenue.TargetIds),
            $"contrast={FaultVenue.Contrast}"
        );
        Assert.Equal(RunState.Done, contrastRun.State);

        for (var round = 1; round <= rounds; round++)
        {
            await PlayRoundAsync(round);
        }

        await Eventually.True(async () => await venue.GetAsync<JobDto>("jobs/pattern") is { Run: null });
        await Task.WhenAll(FaultVenue.TargetIds.Select(venue.WaitUntilAppliedAsync));
    }

    /// <summary>Values only rise, so an older one that arrived after a newer would show.</summary>
    private static (string Setting, int Value) GetRisingValue(string id, int round) =>
        id switch
        {
            "board" => ("red-level", 156 + round),
            "laser" => ("lens-shift-h", round),
            _ => ("position-h", round),
        };

    private async Task PlayRoundAsync(int round)
    {
        var fault = DrawFault(round);

        await fault.BeforeChangesAsync();
        await SendChangesAsync(round);
        await fault.AfterChangesAsync();
        await Promises.BrokenDevicesDelayNoOtherAsync(venue, round);
        await fault.ClearAsync();
        await Promises.ReachableDeviceReturnsToItsDesiredStateAsync(venue, fault.TargetId);
        NeededReplay |= fault.NeedsReplay;
        await Causes.CollectAsync();
    }

    /// <summary>The kinds are shuffled anew once all have been used, so that every kind comes equally often.</summary>
    private RoundFault DrawFault(int round)
    {
        var position = round % _faultOrder.Length;
        if (position == 1)
        {
            // It shuffles in place.
            _faultRandom.Draw(Gen.Shuffle(_faultOrder));
        }

        FaultKind? kind = hasFaults ? _faultOrder[position] : null;
        return new RoundFault(venue, Causes, kind, _faultRandom.Pick(FaultVenue.TargetIds));
    }

    private async Task SendChangesAsync(int round)
    {
        await SendUntilAcknowledgedAsync($"scene-{round}", HttpMethod.Post, _changeRandom.Pick(Cues));

        var action = $"devices/{FaultVenue.ActionDevice}/actions/auto-setup";
        await SendUntilAcknowledgedAsync($"action-{round}", HttpMethod.Post, action);
        ActionsRequested++;

        string[] ids =
        [
            .. _changeRandom.PickSome(FaultVenue.TargetIds),
            FaultVenue.SwitchedOffDevice,
            FaultVenue.ShutteredDevice,
        ];
        foreach (var id in ids)
        {
            var (setting, value) = GetRisingValue(id, round);
            var body = $$"""{"{{setting}}": {{value}}}""";
            await SendUntilAcknowledgedAsync($"set-{round}-{id}", HttpMethod.Patch, $"devices/{id}/desired", body);
            AcknowledgedValues[(id, setting)] = $"{value}";
        }
    }

    /// <summary>Repeats the request under one idempotency key, as a show controller would.</summary>
    private Task SendUntilAcknowledgedAsync(string key, HttpMethod method, string path, string body = "") =>
        Eventually.True(async () =>
        {
            using var request = new HttpRequestMessage(method, $"api/v1/{path}");
            request.Content = new StringContent(body);
            request.Headers.Add("Idempotency-Key", key);

            var response = await venue.Http.SendAsync(request);

            Assert.Contains(response.StatusCode, ExpectedStatuses);
            return response.StatusCode != HttpStatusCode.ServiceUnavailable;
        });
}
