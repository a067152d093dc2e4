using FleetControl.Domain;
using FleetControl.Domain.Text;
using FleetControl.Web.ConsoleUi.ViewModels;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>A small line chart of one value over time.</summary>
public partial class Chart
{
    /// <summary>A sample stands for the quarter of an hour that it begins, so the latest may be this old.</summary>
    private static readonly TimeSpan MaxCurrentAge = TimeSpan.FromMinutes(30);

    private ChartPlot? _plot;

    /// <summary>How long ago the last point was. Null while that point is current.</summary>
    private string? _staleAge;

    [Parameter]
    public string Title { get; set; } = "";

    [Parameter]
    public string Unit { get; set; } = "";

    [Parameter]
    public IReadOnlyList<(DateTimeOffset At, double Value)> Points { get; set; } = [];

    [Inject]
    private SteadyClock Clock { get; set; } = null!;

    private string LatestValue => Points.Count == 0 ? "" : $"{Points[^1].Value:0} {Unit}";

    private string EndLabel => _staleAge ?? "now";

    protected override void OnParametersSet()
    {
        _plot = ChartPlot.Of(Points);
        _staleAge = DescribeStaleAge();
    }

    private string? DescribeStaleAge()
    {
        if (Points.Count == 0)
        {
            return null;
        }

        var age = Clock.GetUtcNow() - Points[^1].At;
        if (age <= MaxCurrentAge)
        {
            return null;
        }

        var wholeMinutes = TimeSpan.FromMinutes((long)age.TotalMinutes);
        return $"{Durations.Format(wholeMinutes)} ago";
    }

    private string DescribeStart(ChartPlot plot)
    {
        var duration = Durations.Format(plot.Duration);
        return _staleAge is null ? $"{duration} ago" : $"{duration} earlier";
    }
}
