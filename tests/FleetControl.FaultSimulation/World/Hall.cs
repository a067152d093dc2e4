using FleetControl.Domain;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues;

namespace FleetControl.FaultSimulation.World;

/// <summary>The venue that every seed is played in. Lamps take a tenth of their time.</summary>
internal static class Hall
{
    public const string D4000 = "panasonic-pt-d4000";
    public const string F300 = "panasonic-pt-f300";
    public const string PjLink = "pjlink";
    public const double TimeScale = 0.1;

    /// <summary>Is on, on no circuit, and never has a fault.</summary>
    public const string HealthyDevice = "sound";

    /// <summary>Has <c>drift: enforce</c>.</summary>
    public const string EnforcedDevice = "plain";

    public const string Job = "upkeep";
    public const string JobAction = "volume-decrement";
    public const string JobSetting = "brightness";

    public static readonly TimeSpan CircuitInterval = TimeSpan.FromSeconds(4);

    /// <summary>Devices with the same link are a daisy chain. No link is ever given to a socket.</summary>
    public static readonly (string Id, string Model, string Link, string? Address)[] Devices =
    [
        ("chain-1", D4000, "tcp://127.0.0.1:1", "01"),
        ("chain-2", D4000, "tcp://127.0.0.1:1", "02"),
        (EnforcedDevice, F300, "tcp://127.0.0.1:2", null),
        ("lan", PjLink, "pjlink://127.0.0.1:3", null),
        (HealthyDevice, PjLink, "pjlink://127.0.0.1:4", null),
    ];

    /// <summary>Each is for every device but the healthy one.</summary>
    public static readonly (string Name, (string Setting, string Value)[] Settings)[] Scenes =
    [
        ("show", [("power", "on"), ("shutter", "open")]),
        ("preset", [("power", "on"), ("shutter", "closed")]),
        ("blackout", [("shutter", "closed")]),
        ("night", [("power", "off")]),
    ];

    private const string Timing = "{ gap: 50ms, timeout: 2s, deaf: 1s, warm-up: 9s, cool-down: 18s }";

    private const string Jobs = $$"""
        {{Job}}:
          cron: "30 0 19 15 3 *"
          select: [chain-1, lan]
          restore: true
          steps:
            - { set: { {{JobSetting}}: 5 }, select: chain-1, timeout: 10s }
            - { do: {{JobAction}}, select: lan }
            - wait: 2s
        """;

    private static readonly Venue PlainVenue = Read(allowsBroadcast: false);
    private static readonly Venue BroadcastVenue = Read(allowsBroadcast: true);

    /// <summary>In the even seeds, the chain has <c>broadcast=on</c>.</summary>
    public static Venue VenueOf(int seed) => int.IsEvenInteger(seed) ? BroadcastVenue : PlainVenue;

    /// <summary>Writes the files, and reads them as a server does.</summary>
    /// <param name="allowsBroadcast">The chain has <c>broadcast=on</c>.</param>
    private static Venue Read(bool allowsBroadcast)
    {
        var folder = Directory.CreateTempSubdirectory("fleet-simulation-");
        try
        {
            folder.CreateSubdirectory("profiles");
            foreach (var (name, text) in GetFiles(allowsBroadcast))
            {
                File.WriteAllText(Path.Combine(folder.FullName, name), text);
            }

            var problems = new Problems();
            return VenueReader.Read(folder.FullName, problems)
                ?? throw new InvalidOperationException(string.Join('\n', problems.All));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static IEnumerable<(string Name, string Text)> GetFiles(bool allowsBroadcast)
    {
        yield return (
            "venue.yaml",
            $"name: Hall\ntimezone: UTC\ncircuits: {{ truss: {{ batch: 1, every: {CircuitInterval.Seconds}s }} }}"
        );
        yield return (
            "devices.csv",
            string.Join(
                '\n',
                Devices.Select(device => ToRow(device, allowsBroadcast)).Prepend("id,model,link,address,circuit,drift")
            )
        );
        yield return ("scenes.yaml", string.Join('\n', Scenes.Select(ToYaml)));
        yield return ("jobs.yaml", Jobs);
        foreach (var model in (string[])[D4000, F300, PjLink])
        {
            var timing = model == PjLink ? "{ timeout: 2s, warm-up: 12s, cool-down: 18s }" : Timing;
            yield return ($"profiles/{model}.yaml", $"model: {model}\nextends: {model}\ntiming: {timing}");
        }
    }

    private static string ToRow((string Id, string Model, string Link, string? Address) device, bool allowsBroadcast)
    {
        var circuit = device.Id == HealthyDevice ? "" : "truss";
        var drift = device.Id == EnforcedDevice ? "enforce" : "report";
        var options = allowsBroadcast && device.Address is not null ? "?broadcast=on" : "";
        return $"{device.Id},{device.Model},{device.Link}{options},{device.Address},{circuit},{drift}";
    }

    private static string ToYaml((string Name, (string Setting, string Value)[] Settings) scene)
    {
        var settings = string.Join(", ", scene.Settings.Select(entry => $"{entry.Setting}: {entry.Value}"));
        return $"{scene.Name}: {{ targets: [ {{ select: all, except: {HealthyDevice}, set: {{ {settings} }} }} ] }}";
    }
}
