using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.FaultSimulation.World;

namespace FleetControl.FaultSimulation.Checks;

/// <summary>Promise 9: each write falls in a run of its device, or has a line in the device's stored history.</summary>
internal sealed class CauseCheck(Site site)
{
    private const string ReplaysSql =
        "SELECT at, message FROM device_events WHERE kind = 'replayed' AND device = @device";

    /// <summary>The line is made at the reply or the time-out, and stored a moment later.</summary>
    private static readonly TimeSpan MaxLineDelay = TimeSpan.FromSeconds(5);

    /// <summary>Of the tries of a write that gets no answer, only the first has a line.</summary>
    private static readonly TimeSpan MaxRetryTime = TimeSpan.FromSeconds(60);

    /// <summary>A connection and a greeting.</summary>
    private static readonly TimeSpan MaxTimeUnderWay = TimeSpan.FromMilliseconds(500);

    private readonly List<Write> _ofThisInstant = [];

    public void OnWritten(Write write)
    {
        if (write.WasCarriedOut)
        {
            _ofThisInstant.Add(write);
        }
    }

    /// <summary>By now the run that began at the same instant as its write is on the screen.</summary>
    public void OnInstantEnded()
    {
        foreach (var write in _ofThisInstant)
        {
            FindCause(write);
        }

        _ofThisInstant.Clear();
    }

    /// <summary>A run that ends for a newer change, or gives up waiting, cannot call back a write under way.</summary>
    private static bool HasJustLetGoOf(Run run, DeviceOutcome row, DateTimeOffset serverTime) =>
        row.State is OutcomeState.Superseded or OutcomeState.Offline && serverTime - run.EndedAt < MaxTimeUnderWay;

    private static bool IsCauseOf(Run run, Write write, DateTimeOffset serverTime)
    {
        var namesOtherSetting =
            run.Title.StartsWith("set ", StringComparison.Ordinal)
            && !run.Title.Contains(write.Setting, StringComparison.Ordinal);
        if (namesOtherSetting || run.Devices.FirstOrDefault(row => row.Id == write.Device) is not { } row)
        {
            return false;
        }

        return run.State == RunState.Running || HasJustLetGoOf(run, row, serverTime);
    }

    private void FindCause(Write write)
    {
        if (site.Server is not { } server)
        {
            return;
        }

        var serverTime = server.Get<SteadyClock>().GetUtcNow();
        if (server.View.Runs.Any(run => IsCauseOf(run, write, serverTime)))
        {
            site.Story.Count(Tally.Promise9HasRun);
            return;
        }

        // The manual allows a line to be lost in a crash, or while storage is down.
        if (site.IsCalm)
        {
            site.Loop.After(MaxLineDelay, () => CheckLine(write, serverTime));
        }
    }

    private void CheckLine(Write write, DateTimeOffset serverTime)
    {
        if (site.LastUpsetAt >= write.At)
        {
            return;
        }

        var hasLine = ReadReplays(write.Device)
            .Exists(line => line.At >= serverTime - MaxRetryTime && Describes(line.Message, write));
        site.Story.Check(Tally.Promise9HasReplayLine, hasLine, () =>
            $"{write} at {write.At}, with no run and no line in its history"
        );
    }

    private static bool Describes(string message, Write write) =>
        message.StartsWith($"{write.Setting} from ", StringComparison.Ordinal)
        && message.Contains($" to {write.Value}:", StringComparison.Ordinal);

    private List<(DateTimeOffset At, string Message)> ReadReplays(string device)
    {
        using var connection = site.Disk.Connect();
        using var command = connection.CreateCommand();
        command.CommandText = ReplaysSql;
        command.Parameters.AddWithValue("device", device);
        using var row = command.ExecuteReader();
        var lines = new List<(DateTimeOffset At, string Message)>();
        while (row.Read())
        {
            lines.Add((DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(0)), row.GetString(1)));
        }

        return lines;
    }
}
