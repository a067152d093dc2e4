using System.Globalization;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Simulator;
using FleetControl.Storage;
using FleetControl.Venues;

namespace FleetControl.Host.Rehearsing;

/// <summary>The venue of config/venues/demo, with its 300 simulated devices and their faults.</summary>
internal static class DemoVenue
{
    public const string Scene = "show";

    /// <summary>The demo's profiles shorten the models' timings by the same factor.</summary>
    public const int Speed = 10;

    private const int HoursPerDay = 24;
    private const int HistoryHours = 7 * HoursPerDay;
    private const int HoursBetweenSamples = 4;
    private const int LampHoursPerDay = 10;
    private const int DailyTemperatureSwing = 3;

    private static readonly TimeSpan ReplyDelay = TimeSpan.FromMilliseconds(20);

    public static ImmutableArray<(string Device, Fault Fault)> Faults { get; } =
    [
        ("dome-17", Fault.Unplug),
        ("gallery-042", Fault.NoSignal),
        ("classroom-08", Fault.PowerCut),
        ("gallery-005", Fault.Garbage),
    ];

    /// <summary>Writes the venue's files, starts its simulated devices, and breaks a few of them.</summary>
    public static async Task<SimulatedVenue> StartAsync(string scratchFolder)
    {
        var folder = Path.Combine(scratchFolder, "source");
        EmbeddedFiles.WriteVenue("demo", folder);
        File.WriteAllLines(Path.Combine(folder, VenueFiles.DeviceListFileNames[0]), DemoDeviceList.Lines());

        var options = new SimulationOptions
        {
            TimeScale = 1.0 / Speed,
            ReplyDelay = ReplyDelay,
            LogCapacity = 1,
        };
        var copy = new RehearsalCopy(folder, Path.Combine(scratchFolder, "venue"), TextWriter.Null);
        var simulated = await SimulatedVenue.StartAsync(VenueLoader.Load(folder), folder, copy, options);
        foreach (var (device, fault) in Faults)
        {
            await simulated.Simulation.InjectFaultAsync(device, fault);
        }

        return simulated;
    }

    /// <summary>Adds a week that leads up to the present readings, so that the charts have something to show.</summary>
    public static void InventHistory(SampleStore samples, SimulatedVenue simulated)
    {
        for (var hoursAgo = HistoryHours; hoursAgo > 0; hoursAgo -= HoursBetweenSamples)
        {
            var statuses = InventStatuses(simulated, hoursAgo);
            samples.Add(simulated.Fleet, statuses, DateTimeOffset.UtcNow.AddHours(-hoursAgo));
        }
    }

    private static IEnumerable<DeviceStatus> InventStatuses(SimulatedVenue simulated, int hoursAgo)
    {
        var angleOfDay = hoursAgo * Math.Tau / HoursPerDay;
        var temperatureOffset = (decimal)Math.Round(DailyTemperatureSwing * Math.Sin(angleOfDay));
        var lampHoursSince = hoursAgo * LampHoursPerDay / HoursPerDay;
        foreach (var device in simulated.Fleet.Devices)
        {
            var readings = new NameMap<Reading>([
                .. InventReading(simulated, device, Names.Temperature, temperatureOffset),
                .. InventReading(simulated, device, Names.LampHours, -lampHoursSince),
            ]);
            yield return new DeviceStatus(device.Id, Presence.Online, DesiredState.None)
            {
                ReplyTime = ReplyDelay,
                Observed = readings,
            };
        }
    }

    /// <returns>The present reading plus the offset, or nothing if the model has no such reading.</returns>
    private static IEnumerable<KeyValuePair<string, Reading>> InventReading(
        SimulatedVenue simulated,
        DeviceSpec device,
        string name,
        decimal offset
    )
    {
        if (device.Profile.Find(name) is null)
        {
            return [];
        }

        var present = decimal.Parse(
            simulated.Simulation.GetDevice(device.Id).GetPanelValue(name),
            CultureInfo.InvariantCulture
        );
        var reading = new Reading(Value.Of(present + offset), default);
        return [KeyValuePair.Create(name, reading)];
    }
}
