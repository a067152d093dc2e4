using FleetControl.Actors.View;
using FleetControl.Contracts;

namespace FleetControl.Web.ConsoleUi.Pages;

/// <summary>The latest runs.</summary>
public partial class ActivityPage
{
    private const int MaxRuns = 60;

    private List<RunSummaryDto> _runs = [];
    private bool _isLoaded;

    private bool HasNoRuns => _isLoaded && _runs.Count == 0;

    private protected override async Task LoadAsync(IReadOnlyCollection<Topic>? changed)
    {
        if (!MayHaveChanged(changed, topic => topic.Kind == TopicKind.Run))
        {
            return;
        }

        var runs = await Queries.LatestRunsAsync(MaxRuns);
        _runs = runs.ConvertAll(RunSummaryDto.Of);
        _isLoaded = true;
    }

    private static string DescribeProgress(RunSummaryDto run) =>
        run.Total == 0 ? "" : $"{run.Applied} of {run.Total} there";
}
