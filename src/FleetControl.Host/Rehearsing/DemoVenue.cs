using System.Globalization;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Host.Commands;
using FleetControl.Simulator;
using FleetControl.Storage;
using FleetControl.Venues;

namespace FleetControl.Host.Rehearsing;

/// <summary>The venue of config/venues/demo, with its 300 devices and their mishaps.</summary>
internal static class DemoVenue
{
    public const string Scene = "show";

    /// <summary>The demo's profiles shorten the models' timings by the same factor.</summary>
    public const int Speed = 10;

    private static readonly TimeSpan ReplyDelay = TimeSpan.FromMilliseconds(20);

    public static ImmutableArray<(string Device, Fault Fault)> Faults { get; } =
    [
        ("dome-17", Fault.Unplug),
        ("gallery-042", Fault.NoSignal),
        ("classroom-08", Fault.PowerCut),
        ("gallery-005", Fault.Garbage),
    ];

    public static async Task<SimulatedVenue> SetAsync(string scratch)
    {
        var folder = Path.Combine(scratch, "source");
        EmbeddedFiles.WriteVenue("demo", folder);
        File.WriteAllLines(
            Path.Combine(folder, VenueFiles.Devices[0]),
            Rows().Prepend("id,model,link,address,groups,name,input.main,password,circuit")
        );

        var options = new SimulationOptions
        {
            TimeScale = 1.0 / Speed,
            ReplyDelay = ReplyDelay,
            LogCapacity = 1,
        };
        var stage = await SimulatedVenue.SetAsync(
            Options.ReadVenue(folder),
            folder,
            new RehearsalCopy(folder, Path.Combine(scratch, "venue"), TextWriter.Null),
            options
        );
        foreach (var (device, fault) in Faults)
        {
            await stage.Simulation.BreakAsync(device, fault);
        }

        return stage;
    }

    /// <summary>A week of ten-hour days that leads up to the present readings, so that the charts have something to show.</summary>
    public static void InventHistory(SampleStore samples, SimulatedVenue stage)
    {
        for (var hoursAgo = 7 * 24; hoursAgo > 0; hoursAgo -= 4)
        {
            var (at, warmth, burned) = (
                DateTimeOffset.UtcNow.AddHours(-hoursAgo),
                (decimal)Math.Round(3 * Math.Sin(hoursAgo * Math.PI / 12)),
                hoursAgo * 10 / 24
            );
            samples.Add(
                stage.Fleet.Devices.Select(device => new DeviceStatus(device.Id, Presence.Online, DesiredState.None)
                {
                    ReplyTime = ReplyDelay,
                    Observed = new NameMap<Reading>([
                        .. Shifted(device, Names.Temperature, warmth),
                        .. Shifted(device, Names.LampHours, -burned),
                    ]),
                }),
                at
            );
        }

        IEnumerable<KeyValuePair<string, Reading>> Shifted(DeviceSpec device, string name, decimal by) =>
            device.Profile.Find(name) is null
                ? []
                :
                [
                    KeyValuePair.Create(
                        name,
                        new Reading(
                            Value.Of(
                                decimal.Parse(
                                    stage.Simulation.Device(device.Id).Get(name),
                                    CultureInfo.InvariantCulture
                                ) + by
                            ),
                            default
                        )
                    ),
                ];
    }

    private static IEnumerable<string> Rows() =>
        [
            .. Count(48, n =>
                $"dome-{n:00},panasonic-pt-rq35k,ntcontrol://dome-{n}.example,,projectors dome,Dome {n},hdmi1,demo,dome"
            ),
            .. Count(12, n =>
                $"stage-{n:00},panasonic-pt-d4000,tcp://stage.example:{4001 + ((n - 1) / 2)},{((n - 1) % 2) + 1},projectors stage,Stage {n},rgb1"
            ),
            .. Count(120, n =>
                $"gallery-{n:000},panasonic-pt-f300,tcp://gallery-{n}.example:4001,,projectors gallery,Gallery {n},dvi"
            ),
            .. Count(90, n =>
                $"classroom-{n:00},pjlink,classroom-{n}.example,,projectors classrooms,Classroom {n},31,demo"
            ),
            .. Count(10, n => $"vscale-{n:00},analogway-vscale,vscale-{n}.example,,scalers,V-Scale {n},2"),
            .. Count(4, n => $"mixer-{n},analogway-diventix,mixer-{n}.example,,scalers,Di-VentiX {n},3"),
            .. Count(4, n => $"octo-{n},analogway-octo,octo-{n}.example,,scalers,Octo {n},2"),
            .. Count(12, n =>
                $"kiosk-{n:00},digitalview-1920,tcp://kiosk-{n}.example:4001,,scalers kiosks,Kiosk {n},dvi"
            ),
        ];

    private static IEnumerable<string> Count(int count, Func<int, string> row) =>
        Enumerable.Range(1, count).Select(row);
}
