using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;
using FleetControl.Web.ConsoleUi.ViewModels;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Pages;

/// <summary>The venue's scenes, to recall, preview and check, and the form that captures a new one.</summary>
public partial class ScenesPage
{
    private readonly CaptureChoice _choice = new();

    private List<SceneCard> _cards = [];
    private bool _isLoaded;
    private Run? _latestRecall;
    private PreviewDto? _preview;
    private PreflightDto? _preflight;
    private CaptureDto? _captured;

    /// <summary>When the last preview, check or capture was asked for.</summary>
    private DateTimeOffset _askedAt;

    /// <summary>What the page is waiting for. Null while it waits for nothing.</summary>
    private string? _busyText;

    [Inject]
    private FleetCommands Commands { get; set; } = null!;

    [Inject]
    private HealthOperations Health { get; set; } = null!;

    [Inject]
    private SceneCapture Capture { get; set; } = null!;

    [Inject]
    private TimeProvider Clock { get; set; } = null!;

    private string NewSceneName { get; set; } = "";

    private bool HasNoScenes => _isLoaded && _cards.Count == 0;

    private bool MayEdit => Session.MayEdit(Role.Operator);

    private bool IsBusy => _busyText is not null;

    private protected override async Task LoadAsync(IReadOnlyCollection<Topic>? changed)
    {
        var scenes = await Queries.ScenesAsync();
        var latestRecall = await Queries.LatestRecallAsync();
        _cards = scenes.ConvertAll(scene => new SceneCard(scene));
        _latestRecall = latestRecall;
        _isLoaded = true;

        var isPreviewedSceneGone = _preview is not null && Queries.Venue.FindScene(_preview.Scene) is null;
        if (isPreviewedSceneGone)
        {
            _preview = null;
        }
    }

    private static string EditPath(string name) => $"scenes/edit?name={Uri.EscapeDataString(name)}";

    private static string DescribeVerdict(PreflightDto preflight) =>
        preflight.Ready ? $"{preflight.Scene} was ready" : $"{preflight.Scene} was not ready";

    private static string DescribeCapture(CaptureDto captured) =>
        $"Saved {Wording.Count(captured.Devices, "device")} as {captured.Name}. "
        + $"Taken: {string.Join(", ", captured.Settings)}.";

    private static IEnumerable<string> DescribeLeftOut(CaptureDto captured) =>
        captured
            .LeftOut.GroupBy(device => device.Reason, device => device.Id)
            .Select(ids => $"Left out {Wording.AllOf(ids)}: {ids.Key}.");

    private void CloseResults()
    {
        _preview = null;
        _preflight = null;
    }

    private Task RecallAsync(string name)
    {
        CloseResults();
        var parts = Queries.Venue.FindScene(name)?.Request.Parts ?? [];
        return Session.StartRunAsync(caller => Commands.RecallAsync(name, caller), Queries.PowerOffs(parts));
    }

    private Task PreviewAsync(string name) => ExecuteWhileBusyAsync("working out the steps", Role.Viewer, async _ =>
        {
            _preview = await Task.Run(() => Queries.Preview(name));
        });

    private Task CheckAsync(string name) => ExecuteWhileBusyAsync("asking every device", Role.Viewer, async _ =>
        {
            _preflight = await Health.PreflightAsync(name);
        });

    private Task CaptureAsync() =>
        ExecuteWhileBusyAsync(
            "reading the settings; a serial line takes up to 15 s a device",
            Role.Operator,
            async caller =>
            {
                _captured = null;
                var settings = _choice.ToWords(Queries.Venue.Fleet);
                var everyDevice = Selection.Parse(Fleet.All);
                _captured = await Capture.CaptureAsync(NewSceneName.Trim(), everyDevice, save: true, caller, settings);
                NewSceneName = "";
                await LoadAsync(changed: null);
            }
        );

    /// <summary>Shows <paramref name="busyText"/> in place of the last result until the action has ended.</summary>
    private Task ExecuteWhileBusyAsync(string busyText, Role requiredRole, Func<Caller, Task> action)
    {
        return Session.ExecuteAsync(ShowBusyAndActAsync, requiredRole);

        async Task ShowBusyAndActAsync(Caller caller)
        {
            CloseResults();
            _busyText = busyText;
            _askedAt = Clock.GetUtcNow();
            try
            {
                await action(caller);
            }
            finally
            {
                _busyText = null;
            }
        }
    }
}
