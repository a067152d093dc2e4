using Akka.Actor;
using FleetControl.Actors.Persistence;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;

namespace FleetControl.Actors.Devices;

/// <summary>Decides when one device writes its state to the journal, and remembers what it has written.</summary>
internal sealed class StoreSchedule(ITimerScheduler timers, TimeProvider clock)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(3);

    /// <summary>What the journal has, or is being given.</summary>
    public DesiredStateStored Latest { get; set; } = new(DesiredState.None);

    /// <summary>Schedules a write if the state has anything to store.</summary>
    /// <param name="isWorking">Another step of a change follows at once, and comes first.</param>
    public void Review(DeviceState state, bool isWorking)
    {
        if (Latest.Matches(state))
        {
            return;
        }

        if (isWorking || !Latest.LacksWhatWasLearned(state))
        {
            Soon();
            return;
        }

        // A crash would lose this, so it only waits for the rest of the fleet to finish the same change.
        if (!timers.IsTimerActive(nameof(Promptly)))
        {
            timers.StartSingleTimer(nameof(Promptly), new Promptly(), Polling.FleetChangeDuration(state.FleetSize));
        }
    }

    /// <summary>
    /// Sending comes first: the ledger holds the change meanwhile. All devices store at the same moments, one to two
    /// intervals from now, so that the journal writes a whole recall in a few transactions.
    /// </summary>
    public void Soon()
    {
        if (timers.IsTimerActive(nameof(Due)))
        {
            return;
        }

        var restOfThisInterval = Interval - TimeSpan.FromTicks(clock.GetUtcNow().UtcTicks % Interval.Ticks);
        timers.StartSingleTimer(nameof(Due), new Due(), restOfThisInterval + Interval);
    }

    /// <summary>Timer: write the state to the journal.</summary>
    internal record Due;

    private sealed record Promptly : Due;
}
