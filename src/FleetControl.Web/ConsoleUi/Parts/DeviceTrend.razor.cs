using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Contracts;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>The charts of a device's temperature and lamp hours over the last week.</summary>
public partial class DeviceTrend
{
    private const int Days = 7;

    private static readonly TimeSpan ReloadInterval = TimeSpan.FromMinutes(1);

    private TrendDto? _trend;
    private DateTimeOffset _loadedAt;

    [Parameter]
    public string DeviceId { get; set; } = "";

    [Inject]
    private HealthOperations Health { get; set; } = null!;

    private protected override TimeSpan IdleRedrawInterval => TimeSpan.FromSeconds(1);

    private protected override async Task LoadAsync(IReadOnlyCollection<Topic>? changed)
    {
        if (Queries.Venue.Fleet.Find(DeviceId) is not { } device)
        {
            return;
        }

        var isStale = DateTimeOffset.UtcNow - _loadedAt > ReloadInterval;
        if (changed is null || isStale)
        {
            _trend = await Health.TrendAsync(device, Days);
            _loadedAt = DateTimeOffset.UtcNow;
        }
    }

    private static List<(DateTimeOffset At, double Value)> TemperaturePoints(TrendDto trend) =>
        ToPoints(trend, sample => sample.Temperature);

    private static List<(DateTimeOffset At, double Value)> LampHourPoints(TrendDto trend) =>
        ToPoints(trend, sample => sample.LampHours);

    private static List<(DateTimeOffset At, double Value)> ToPoints(TrendDto trend, Func<SampleDto, double?> valueOf)
    {
        var points = new List<(DateTimeOffset At, double Value)>();
        foreach (var sample in trend.Samples)
        {
            if (valueOf(sample) is { } value)
            {
                points.Add((sample.At, value));
            }
        }

        return points;
    }

    private static string DescribeLampLimit(TrendDto trend)
    {
        if (trend.LampDue is not { } due)
        {
            return $"The limit is {trend.LampLimit} h.";
        }

        return $"The limit is {trend.LampLimit} h, reached at this pace on {due:yyyy-MM-dd}.";
    }
}
