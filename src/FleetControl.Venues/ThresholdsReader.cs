using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;
using FleetControl.Venues.Profiles;

namespace FleetControl.Venues;

/// <summary>Reads the block <c>health</c> of venue.yaml.</summary>
internal static class ThresholdsReader
{
    private const int MaxLampHours = 1_000_000;

    /// <summary>A fault temperature that is not given is at least this many degrees above the warning.</summary>
    private const int MinDegreesFromWarningToFault = 5;

    private static readonly string[] ModelKeys =
    [
        "temperature-warning",
        "temperature-fault",
        "lamp-hours",
        "lamp-warning-percent",
        "no-signal-after",
        "offline-after",
    ];

    public static Thresholds Read(YamlNode? node, ProfileCatalog catalog, Problems problems)
    {
        if (node is null)
        {
            return new Thresholds();
        }

        var fields = new YamlFields(node, "health", problems, [.. ModelKeys, "clear-after", "models"]);
        var venueThresholds = ReadOverrides(new Thresholds(), fields, problems);
        var modelEntries = fields.ReadEntries("models");
        var clearAfter = fields.ReadDuration("clear-after") ?? venueThresholds.ClearAfter;

        var inherited = venueThresholds with { LampHours = null };
        var thresholdsByModel = new Dictionary<string, Thresholds>();
        foreach (var (model, block) in modelEntries)
        {
            var profile = catalog.Find(model.ToSourceText(), problems);
            var modelFields = new YamlFields(block, "a model's health", problems, ModelKeys);
            var modelThresholds = ReadOverrides(inherited, modelFields, problems);
            if (profile is not null)
            {
                thresholdsByModel.TryAdd(profile.Model, modelThresholds);
            }
        }

        return venueThresholds with
        {
            ClearAfter = clearAfter,
            Models = thresholdsByModel.ToImmutableDictionary(),
        };
    }

    private static Thresholds ReadOverrides(Thresholds defaults, YamlFields fields, Problems problems)
    {
        var givenWarning = fields.ReadNumber("temperature-warning");
        var givenFault = fields.ReadNumber("temperature-fault");
        var thresholds = defaults with
        {
            TemperatureWarning = givenWarning ?? defaults.TemperatureWarning,
            TemperatureFault = givenFault ?? GetDefaultFault(defaults, givenWarning),
            LampHours = fields.ReadInteger("lamp-hours", min: 1, MaxLampHours) ?? defaults.LampHours,
            LampWarningPercent = fields.ReadInteger("lamp-warning-percent", min: 1, max: 100)
                ?? defaults.LampWarningPercent,
            NoSignalAfter = fields.ReadDuration("no-signal-after") ?? defaults.NoSignalAfter,
            OfflineAfter = fields.ReadDuration("offline-after") ?? defaults.OfflineAfter,
        };
        if (givenWarning is { } warning && warning > thresholds.TemperatureFault)
        {
            problems.Add(
                fields["temperature-warning"]!.Location,
                "temperature-warning is above temperature-fault. Swap the two."
            );
        }

        return thresholds;
    }

    private static decimal GetDefaultFault(Thresholds defaults, decimal? givenWarning)
    {
        var minFault = (givenWarning ?? 0) + MinDegreesFromWarningToFault;
        return Math.Max(defaults.TemperatureFault, minFault);
    }
}
