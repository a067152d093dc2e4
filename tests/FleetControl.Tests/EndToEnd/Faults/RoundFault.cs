using FleetControl.Simulator;
using Microsoft.Data.Sqlite;

namespace FleetControl.Tests.EndToEnd.Faults;

/// <summary>What can go wrong in a round. A seed's order of faults depends on the order here.</summary>
internal enum FaultKind
{
    KillAfterAcknowledgement,
    Unplug,
    PowerCut,
    LockedStorage,
    HalfOpen,
    Kill,
    Flap,
    FullStorage,
    LateReply,
    Garbage,
}

/// <summary>The fault of one round of the <see cref="FaultScript"/>: how it is injected, and how cleared.</summary>
/// <param name="kind">Null for a round in which nothing goes wrong.</param>
/// <param name="targetId">The device that it happens to, if it is a fault of a device or its link.</param>
internal sealed class RoundFault(TestVenue venue, WriteCauses causes, FaultKind? kind, string targetId)
{
    private const int FlapCount = 4;

    /// <summary>A little more than the devices' time-out.</summary>
    private static readonly TimeSpan LateReplyDelay = TimeSpan.FromMilliseconds(1300);

    public string TargetId => targetId;

    public bool NeedsReplay => kind is FaultKind.Unplug or FaultKind.PowerCut;

    public Task BeforeChangesAsync() =>
        kind switch
        {
            FaultKind.Kill => KillAndRestartServerAsync(),
            FaultKind.Unplug => TakeOfflineAsync(Fault.Unplug),
            FaultKind.PowerCut => TakeOfflineAsync(Fault.PowerCut),
            FaultKind.HalfOpen => venue.Simulation.InjectFaultAsync(targetId, Fault.HalfOpen),
            FaultKind.LateReply => venue.Simulation.InjectFaultAsync(targetId, Fault.LateReply, LateReplyDelay),
            FaultKind.Garbage => venue.Simulation.InjectFaultAsync(targetId, Fault.Garbage),
            FaultKind.LockedStorage => causes.DuringOutageAsync(LockStorageBrieflyAsync),
            FaultKind.FullStorage => causes.DuringOutageAsync(FillStorageBrieflyAsync),
            _ => Task.CompletedTask,
        };

    public async Task AfterChangesAsync()
    {
        if (kind == FaultKind.KillAfterAcknowledgement)
        {
            await KillAndRestartServerAsync();
        }
    }

    public async Task ClearAsync()
    {
        if (kind == FaultKind.Flap)
        {
            await FlapAsync();
        }

        var faultToClear = kind switch
        {
            FaultKind.PowerCut => Fault.PowerCut,
            FaultKind.Garbage => Fault.Garbage,
            _ => Fault.Unplug,
        };
        await venue.Simulation.ClearFaultsAsync(targetId, faultToClear);
    }

    private async Task KillAndRestartServerAsync()
    {
        await causes.DuringOutageAsync(venue.StopAsync);
        await venue.StartProcessAsync();
    }

    private async Task TakeOfflineAsync(Fault fault)
    {
        await venue.Simulation.InjectFaultAsync(targetId, fault);
        await venue.WaitForDeviceAsync(targetId, device => !device.Online);
        await Promises.UnreachableIsNotShownAsOffAsync(venue, targetId);

        // Someone works the front panel while the server cannot see it. A change that it saw would stay.
        venue[targetId].SetPanelValue("contrast", "29");
    }

    private async Task LockStorageBrieflyAsync()
    {
        await using var connection = new SqliteConnection($"Data Source={venue.Folder["data/fleet.db"]};Pooling=False");
        await connection.OpenAsync();
        await using var writeLock = await connection.BeginTransactionAsync();
        await Promises.CheckWhileStorageFailsAsync(venue);
    }

    private async Task FillStorageBrieflyAsync()
    {
        await LimitServerFileSizeAsync("1");
        await Promises.CheckWhileStorageFailsAsync(venue);
        await LimitServerFileSizeAsync("unlimited");
    }

    private Task LimitServerFileSizeAsync(string bytes) =>
        Programs.RunAsync("prlimit", ["--pid", $"{venue.Process.Id}", $"--fsize={bytes}:"]);

    private async Task FlapAsync()
    {
        for (var flap = 0; flap < FlapCount; flap++)
        {
            await venue.Simulation.InjectFaultAsync(targetId, Fault.Unplug);
            await venue.WaitForPollsAsync(FaultVenue.HealthyDevice);
            await venue.Simulation.ClearFaultsAsync(targetId);
        }
    }
}
