using System.Globalization;
using FleetControl.Domain;
using FleetControl.Domain.Health;
using FleetControl.Domain.Runs;
using FleetControl.Simulator;

namespace FleetControl.Tests.EndToEnd.Faults;

/// <summary>
/// The promises of docs/architecture.md, checked against what the simulated devices received. The public checks are
/// made during a round. To check a further promise, write a method and call it from <see cref="CheckAtEndAsync"/>.
/// </summary>
internal static class Promises
{
    /// <summary>How the commands begin that write the values which rise from round to round.</summary>
    private static readonly string[] RisingCommandPrefixes = ["VTH", "VHP", "VXX", "B4 "];

    public static async Task CheckAtEndAsync(TestVenue venue, FaultScript script)
    {
        await AcknowledgedChangesSurviveAsync(venue, script);
        await AppliedValuesAreOnTheDevicesAsync(venue);
        RefusedChangeIsNeverApplied(venue);
        await SettledDevicesGetNoMoreWritesAsync(venue);
        NewestChangeWins(venue);
        ActionsAreSentAtMostOnce(venue, script);
        NothingVisibleChangesUnasked(venue);
        CircuitLimitHolds(venue);
        await EveryWriteHasACauseAsync(venue, script);
        await GreenIsEarnedAsync(venue);
    }

    public static async Task CheckWhileStorageFailsAsync(TestVenue venue)
    {
        await ChangeThatCannotBeStoredIsRefusedAsync(venue);
        await DevicesAreStillWatchedAsync(venue);
    }

    /// <summary>Promise 2. No later change names the contrast, so only a replay can put it back.</summary>
    public static Task ReachableDeviceReturnsToItsDesiredStateAsync(TestVenue venue, string id) =>
        venue.WaitForDeviceAsync(id, device =>
            device.Online && venue[id].GetPanelValue("contrast") == FaultVenue.Contrast
        );

    /// <summary>Promises 3 and 10.</summary>
    public static async Task UnreachableIsNotShownAsOffAsync(TestVenue venue, string id)
    {
        var device = await venue.GetDeviceAsync(id);
        Assert.Empty(device.Observed);
        Assert.NotEqual(HealthState.Ok, device.Health);
    }

    /// <summary>Promise 5: whatever else is broken, and beside a device whose reply never comes.</summary>
    public static async Task BrokenDevicesDelayNoOtherAsync(TestVenue venue, int round)
    {
        var otherInput = round % 2 == 0 ? "31" : "32";
        var run = await venue.SetAsync(FaultVenue.HealthyDevice, $"input={otherInput}");
        Assert.Equal(RunState.Done, run.State);
    }

    /// <summary>Promise 1.</summary>
    private static async Task AcknowledgedChangesSurviveAsync(TestVenue venue, FaultScript script)
    {
        var devices = (await venue.GetDevicesAsync()).ToDictionary(device => device.Id);
        Assert.NotEmpty(script.AcknowledgedValues);
        Assert.All(script.AcknowledgedValues, acknowledged =>
        {
            var (id, setting) = acknowledged.Key;
            Assert.Equal(acknowledged.Value, devices[id].Desired[setting].Text);
        });
    }

    /// <summary>Promise 1: what cannot be stored is not acknowledged.</summary>
    private static async Task ChangeThatCannotBeStoredIsRefusedAsync(TestVenue venue)
    {
        var refused = await venue.RunCommandAsync($"set {FaultVenue.HealthyDevice} shutter=closed");
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains("disk", refused.Error, StringComparison.Ordinal);
    }

    /// <summary>Only the changes that were refused while storage failed name this shutter.</summary>
    private static void RefusedChangeIsNeverApplied(TestVenue venue) =>
        Assert.Equal("open", venue[FaultVenue.HealthyDevice].GetPanelValue("shutter"));

    private static async Task DevicesAreStillWatchedAsync(TestVenue venue)
    {
        // The lamp hours count the calls, so that each call gives the signal the other value.
        var device = venue[FaultVenue.HealthyDevice];
        var lampHours = int.Parse(device.GetPanelValue("lamp-hours"), CultureInfo.InvariantCulture) + 1;
        var signal = lampHours % 2 == 0 ? "present" : "absent";
        device.SetPanelValue("signal", signal);
        device.SetPanelValue("lamp-hours", $"{lampHours}");

        await venue.WaitForDeviceAsync(device.Id, shown => shown.Observed.GetValueOrDefault("signal").Text == signal);
    }

    /// <summary>Promise 2.</summary>
    private static async Task SettledDevicesGetNoMoreWritesAsync(TestVenue venue)
    {
        var settledAt = DateTimeOffset.UtcNow;
        await Task.WhenAll(FaultVenue.TargetIds.Select(venue.WaitForPollsAsync));

        var commands = FaultVenue.TargetIds.SelectMany(id => venue[id].ReceivedCommands);
        Assert.DoesNotContain(commands, command => command.IsWrite && command.ReceivedAt > settledAt);
    }

    /// <summary>Promise 3. The script ends only when the server calls every setting of the targets applied.</summary>
    private static async Task AppliedValuesAreOnTheDevicesAsync(TestVenue venue)
    {
        var devices = (await venue.GetDevicesAsync()).ToDictionary(device => device.Id);
        Assert.All(FaultVenue.TargetIds, id =>
        {
            Assert.NotEmpty(devices[id].Desired);
            Assert.All(devices[id].Desired, desired =>
                Assert.Equal(desired.Value.Text, venue[id].GetPanelValue(desired.Key))
            );
        });
    }

    /// <summary>Promise 4: no device got an older value after a newer.</summary>
    private static void NewestChangeWins(TestVenue venue)
    {
        var writesByDevice = FaultVenue.TargetIds.Select(id => GetRisingWrites(venue[id])).ToList();
        Assert.Contains(writesByDevice, writes => writes.Count > 0);
        Assert.All(writesByDevice, writes => Assert.Equal(writes.Order(StringComparer.Ordinal), writes));
    }

    /// <summary>Promise 6.</summary>
    private static void ActionsAreSentAtMostOnce(TestVenue venue, FaultScript script)
    {
        var actions = GetProcessedWrites(venue[FaultVenue.ActionDevice]);
        Assert.InRange(actions.Count, 1, script.ActionsRequested);
    }

    /// <summary>Promise 7. Both have a position waiting, which they could take only if they showed a picture.</summary>
    private static void NothingVisibleChangesUnasked(TestVenue venue)
    {
        Assert.Empty(GetProcessedWrites(venue[FaultVenue.SwitchedOffDevice]));
        Assert.Empty(GetProcessedWrites(venue[FaultVenue.ShutteredDevice]));
    }

    /// <summary>Promise 8.</summary>
    private static void CircuitLimitHolds(TestVenue venue)
    {
        var writes = FaultVenue.CircuitIds.SelectMany(id => GetProcessedWrites(venue[id]));
        var powerOns = writes.Where(command => command.Text == "PON");
        CircuitAssert.LimitHeld(powerOns, batch: 1, FaultVenue.CircuitInterval);
    }

    /// <summary>Promise 9. Only a write at a kill or while storage failed may have lost its line.</summary>
    private static async Task EveryWriteHasACauseAsync(TestVenue venue, FaultScript script)
    {
        var causes = script.Causes;
        var devices = venue.Simulation.Lines.SelectMany(line => line.Devices);
        var writes = devices.SelectMany(device => GetProcessedWrites(device).Select(write => (device.Id, write)));
        var carriedOut = writes.Where(entry => !entry.write.WasRefused).ToList();
        await causes.CollectAsync();

        var withoutRun = carriedOut.FindAll(entry => !causes.HasRun(entry.Id, entry.write));
        var withoutCause = withoutRun
            .Where(entry => !causes.HasReplay(entry.Id, entry.write) && !causes.MayHaveLostItsLine(entry.write))
            .Select(entry => $"{entry.Id} {entry.write.Text} at {entry.write.ReceivedAt:O}")
            .ToList();
        Assert.True(withoutCause.Count == 0, $"Writes without a cause:\n{string.Join('\n', withoutCause)}");
        if (script.NeededReplay)
        {
            // Otherwise the runs and the outages would explain everything, and replays could go unrecorded.
            Assert.Contains(withoutRun, entry => causes.HasReplay(entry.Id, entry.write));
        }
    }

    /// <summary>Promise 10.</summary>
    private static async Task GreenIsEarnedAsync(TestVenue venue)
    {
        await venue.WaitForDeviceAsync(FaultVenue.FailedDevice, device => device.Health == HealthState.Fault);
        await venue.WaitForDeviceAsync(FaultVenue.OddDevice, device => device.Unknown.ContainsKey(Names.Diagnosis));

        var devices = (await venue.GetDevicesAsync()).ToDictionary(device => device.Id);
        Assert.Equal(HealthState.Unknown, devices[FaultVenue.OddDevice].Health);
        Assert.NotEqual(HealthState.Ok, devices[FaultVenue.SilentDevice].Health);
        Assert.Equal(HealthState.Ok, devices[FaultVenue.ActionDevice].Health);
    }

    /// <summary>The writes that did not arrive while the device was deaf or dead.</summary>
    private static List<ReceivedCommand> GetProcessedWrites(SimulatedDevice device) =>
        [.. device.ReceivedCommands.Where(command => command is { IsWrite: true, WasIgnored: false })];

    private static List<string> GetRisingWrites(SimulatedDevice device) =>
        [.. GetProcessedWrites(device).Select(command => command.Text).Where(IsRisingCommand)];

    private static bool IsRisingCommand(string text) =>
        RisingCommandPrefixes.Any(prefix => text.StartsWith(prefix, StringComparison.Ordinal));
}
