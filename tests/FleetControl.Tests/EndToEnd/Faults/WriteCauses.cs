using FleetControl.Contracts;
using FleetControl.Domain.Devices;
using FleetControl.Simulator;

namespace FleetControl.Tests.EndToEnd.Faults;

/// <summary>The causes of writes that a person could look up, and the moments at which one may be lost.</summary>
internal sealed class WriteCauses(TestVenue venue)
{
    /// <summary>The server's clock and the devices' are read apart, and history keeps only milliseconds.</summary>
    private static readonly TimeSpan ClockTolerance = TimeSpan.FromMilliseconds(50);

    /// <summary>A replay's line is made at the device's reply, or after the time-out of one second.</summary>
    private static readonly TimeSpan MaxLineDelay = TimeSpan.FromSeconds(2);

    /// <summary>The line of a write that is this recent may still be on its way to the disk.</summary>
    private static readonly TimeSpan MaxUnstoredAge = TimeSpan.FromMilliseconds(500);

    /// <summary>What each write of the script is for, by how its command begins.</summary>
    private static readonly Dictionary<string, string[]> CommandPrefixes = new()
    {
        ["power"] = ["PON", "POF", "C8 "],
        ["shutter"] = ["OSH", "E1 "],
        ["contrast"] = ["VCN", "82 "],
        ["test-pattern"] = ["OTS"],
        ["position-h"] = ["VTH", "VHP"],
        ["lens-shift-h"] = ["VXX:LNSI7"],
        ["red-level"] = ["B4 "],
        ["input"] = ["%1INPT", "%2INPT", "INPT"],
        ["auto-setup"] = ["OAS"],
    };

    /// <summary>The settings of the runs whose titles do not name them.</summary>
    private static readonly Dictionary<string, string[]> SettingsByTitle = new()
    {
        ["recall show"] = ["power", "shutter"],
        ["recall blackout"] = ["shutter"],
        ["restore"] = ["test-pattern"],
    };

    private readonly Dictionary<string, RunDto> _runs = [];
    private readonly HashSet<(string Device, HistoryEntryDto Line)> _replays = [];
    private readonly List<(DateTimeOffset From, DateTimeOffset To)> _outages = [];

    /// <summary>Looks up what is on record now. Histories are bounded, so this is done after each round.</summary>
    public async Task CollectAsync()
    {
        var activity = await venue.GetAsync<List<ActivityEntryDto>>("activity?limit=1000");
        foreach (var run in activity.Select(entry => entry.Run).OfType<RunSummaryDto>())
        {
            if (_runs.GetValueOrDefault(run.Id)?.EndedAt is null || _runs[run.Id].EndedAt != run.EndedAt)
            {
                _runs[run.Id] = await venue.GetRunAsync(run.Id);
            }
        }

        foreach (var device in await venue.GetDevicesAsync())
        {
            var history = await venue.GetAsync<List<HistoryEntryDto>>($"devices/{device.Id}/history?limit=1000");
            var replays = history.Where(line => line.Kind == DeviceEvent.Replayed);
            _replays.UnionWith(replays.Select(line => (device.Id, line)));
        }
    }

    /// <summary>Does something during which history cannot be stored, and notes when that was.</summary>
    public async Task DuringOutageAsync(Func<Task> outage)
    {
        var from = DateTimeOffset.UtcNow - MaxUnstoredAge;
        await outage();
        _outages.Add((from, DateTimeOffset.UtcNow));
    }

    /// <summary>A run was open at the time, and asked this device for this setting.</summary>
    public bool HasRun(string device, ReceivedCommand write) =>
        _runs.Values.Any(run =>
            IsOpenAt(run, write.ReceivedAt)
            && run.Devices.Any(row => row.Id == device)
            && AsksFor(run, GetSetting(write))
        );

    /// <summary>An enforced drift is recorded as a replay too.</summary>
    public bool HasReplay(string device, ReceivedCommand write) =>
        _replays.Any(replay => replay.Device == device && IsLineOf(replay.Line, write));

    public bool MayHaveLostItsLine(ReceivedCommand write) =>
        _outages.Exists(outage => write.ReceivedAt >= outage.From && write.ReceivedAt <= outage.To);

    private static bool IsOpenAt(RunDto run, DateTimeOffset moment) =>
        run.StartedAt <= moment + ClockTolerance && (run.EndedAt ?? DateTimeOffset.MaxValue) >= moment - ClockTolerance;

    private static bool AsksFor(RunDto run, string setting) =>
        SettingsByTitle.TryGetValue(run.Title, out var settings)
            ? settings.Contains(setting)
            : run.Title.Contains(setting, StringComparison.Ordinal);

    private static bool IsLineOf(HistoryEntryDto line, ReceivedCommand write) =>
        line.Message.StartsWith($"{GetSetting(write)} from ", StringComparison.Ordinal)
        && line.At >= write.ReceivedAt - ClockTolerance
        && line.At <= write.ReceivedAt + MaxLineDelay;

    /// <summary>A command that the script never asks for stands for itself, and so finds no cause.</summary>
    private static string GetSetting(ReceivedCommand write)
    {
        var match = CommandPrefixes.FirstOrDefault(setting =>
            setting.Value.Any(prefix => write.Text.StartsWith(prefix, StringComparison.Ordinal))
        );
        return match.Key ?? write.Text;
    }
}
