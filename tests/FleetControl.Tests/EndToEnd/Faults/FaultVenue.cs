using FleetControl.Simulator;

namespace FleetControl.Tests.EndToEnd.Faults;

/// <summary>The venue that the <see cref="FaultScript"/> is played on, and the part that each device has.</summary>
internal static class FaultVenue
{
    /// <summary>Gets one action in each round, and nothing else.</summary>
    public const string ActionDevice = "actor";

    /// <summary>Is off, and is never asked to switch on.</summary>
    public const string SwitchedOffDevice = "dark";

    /// <summary>Has its shutter closed, and is never asked to open it.</summary>
    public const string ShutteredDevice = "shut";

    /// <summary>Never has a fault.</summary>
    public const string HealthyDevice = "sound";

    /// <summary>Answers every query by saying that it has failed.</summary>
    public const string FailedDevice = "failed";

    /// <summary>Gives its self-diagnosis, like most of its readings, in a way that is in no manual.</summary>
    public const string OddDevice = "odd";

    /// <summary>The contrast that the targets get before the first round. No later change names the contrast.</summary>
    public const string Contrast = "30";

    /// <summary>The devices that faults happen to.</summary>
    public static readonly string[] TargetIds = ["chain-1", "chain-2", "plain", "laser", "board"];

    public static readonly string[] CircuitIds = ["chain-1", "chain-2", "plain", "laser"];
    public static readonly TimeSpan CircuitInterval = TimeSpan.FromMilliseconds(300);

    /// <summary>Never answers, and its time-out never comes.</summary>
    public const string SilentDevice = "stuck";

    public static TestVenue Create()
    {
        var venue = new TestVenue("gap: 0, timeout: 1s, deaf: 0, warm-up: 2s, cool-down: 2s")
            .AddChain(Models.D4000, onSerialPort: false, ("chain-1", "01"), ("chain-2", "02"))
            .AddDevice("plain", Models.F300, "power=off")
            .AddDevice("laser", Models.Rq35k, "power=off", password: "secret")
            .AddDevice("board", Models.DigitalView)
            .AddDevice(ActionDevice, Models.F300)
            .AddDevice(SwitchedOffDevice, Models.D4000, "power=off")
            .AddDevice(ShutteredDevice, Models.F300, "power=on shutter=closed")
            .AddDevice(HealthyDevice, Models.PjLink)
            .AddDevice(FailedDevice, Models.PjLink)
            .AddDevice(OddDevice, Models.PjLink)
            .AddDevice(SilentDevice, Models.Octo);
        venue[FailedDevice].InjectFault(Fault.Failure);
        venue[OddDevice].InjectFault(Fault.OddAnswers);
        venue[SilentDevice].InjectFault(Fault.Silent);
        PutOnCircuit(venue.Folder);
        WriteVenueFiles(venue.Folder);
        return venue;
    }

    private static void PutOnCircuit(VenueFolder folder)
    {
        var rows = File.ReadAllLines(folder["devices.csv"]);
        var columns = rows[0].Split(',');
        var circuitColumn = Array.IndexOf(columns, "circuit");
        for (var row = 1; row < rows.Length; row++)
        {
            // The rows of a chain are shorter than the header.
            var cells = rows[row].Split(',');
            Array.Resize(ref cells, columns.Length);
            if (CircuitIds.Contains(cells[0]))
            {
                cells[circuitColumn] = "truss";
            }

            rows[row] = string.Join(',', cells);
        }

        folder.WithFile("devices.csv", string.Join('\n', rows));
    }

    private static void WriteVenueFiles(VenueFolder folder)
    {
        folder.WithFile(
            $"profiles/{Models.Octo}.yaml",
            $"model: {Models.Octo}\nextends: {Models.Octo}\ntiming: {{ timeout: 1h }}"
        );
        folder.WithFile($"profiles/{Models.PjLink}.yaml", $"model: {Models.PjLink}\nextends: {Models.PjLink}");
        folder.WithFile(
            "venue.yaml",
            $$"""
            poll: 200ms
            circuits: { truss: { batch: 1, every: {{CircuitInterval.TotalMilliseconds}}ms } }
            """
        );
        folder.WithFile(
            "jobs.yaml",
            """
            pattern:
              select: chain-*
              batch: 1
              restore: true
              steps: [ { set: { test-pattern: white } }, { wait: 300ms } ]
            """
        );
        folder.WithFile(
            "scenes.yaml",
            $$"""
            show: { targets: [ { select: [{{string.Join(',', TargetIds)}}], set: { power: on, shutter: open } } ] }
            blackout: { targets: [ { select: [chain-*, laser, board], set: { shutter: closed } } ] }
            """
        );
    }
}
