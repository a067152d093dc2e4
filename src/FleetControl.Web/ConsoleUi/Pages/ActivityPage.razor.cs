using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Runs;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Pages;

/// <summary>The latest runs, and between them the writes that no run made.</summary>
public partial class ActivityPage
{
    private const int MaxEntries = 60;

    private readonly ReloadThrottle _throttle = new(TimeProvider.System);

    private List<ActivityEntryDto> _entries = [];
    private bool _isLoaded;

    [Inject]
    private ActivityQueries Activity { get; set; } = null!;

    /// <summary>A change that came too soon after a reload is shown in a later drawing.</summary>
    private protected override TimeSpan IdleRedrawInterval => TimeSpan.FromSeconds(1);

    private bool IsEmpty => _isLoaded && _entries.Count == 0;

    private protected override async Task LoadAsync(IReadOnlyCollection<Topic>? changed)
    {
        if (MayHaveChanged(changed, topic => topic.Kind is TopicKind.Run or TopicKind.Device))
        {
            _throttle.NoteChange();
        }

        if (_throttle.TryBeginReload())
        {
            _entries = await Activity.GetLatestAsync(MaxEntries);
            _isLoaded = true;
        }
    }

    private static string DescribeProgress(RunSummaryDto run) =>
        run.Total == 0 ? "" : $"{run.Applied} of {run.Total} there";

    /// <summary>Null for a replay. The progress of a run comes from the read model, so it needs no reload.</summary>
    private RunSummaryDto? FindRun(ActivityEntryDto entry)
    {
        if (entry.Run is { State: RunState.Running } && View.FindRun(entry.Run.Id) is { } live)
        {
            return RunSummaryDto.Of(live);
        }

        return entry.Run;
    }
}
