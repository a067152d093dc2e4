using FleetControl.Domain.Profiles;

namespace FleetControl.Domain.Venues;

/// <summary>The limits that a venue's health rules use.</summary>
internal sealed record Thresholds
{
    private const int DefaultLampHours = 3000;

    /// <summary>Of the intake air, in °C.</summary>
    public decimal TemperatureWarning { get; init; } = 40;

    public decimal TemperatureFault { get; init; } = 45;

    public int? LampHours { get; init; }

    public int LampWarningPercent { get; init; } = 90;

    /// <summary>A change of input or of source takes a few seconds.</summary>
    public TimeSpan NoSignalAfter { get; init; } = TimeSpan.FromSeconds(10);

    public TimeSpan OfflineAfter { get; init; }

    /// <summary>How long all must be well before an alert is cleared.</summary>
    public TimeSpan ClearAfter { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>The thresholds of the models that have their own.</summary>
    public ImmutableDictionary<string, Thresholds> Models { get; init; } =
        ImmutableDictionary<string, Thresholds>.Empty;

    /// <summary>The thresholds of the model or of one that it extends, or else these.</summary>
    public Thresholds For(Profile profile) => FindModelThresholds(profile) ?? this;

    /// <summary>A venue's one figure is meant for its lamps, so it does not shorten the life of a laser.</summary>
    public int GetLampLimit(Profile profile) =>
        FindModelThresholds(profile)?.LampHours ?? profile.LightLifeHours ?? LampHours ?? DefaultLampHours;

    private Thresholds? FindModelThresholds(Profile profile)
    {
        if (Models.IsEmpty)
        {
            return null;
        }

        return profile.Lineage.Select(Models.GetValueOrDefault).OfType<Thresholds>().FirstOrDefault();
    }
}
