using FleetControl.FaultSimulation.World;

namespace FleetControl.FaultSimulation.Checks;

/// <summary>Promise 5: whatever is wrong with the others, the healthy device gets a change at once.</summary>
internal sealed class DelayCheck(Site site, Wishes wishes)
{
    /// <summary>Half of one time-out.</summary>
    private static readonly TimeSpan MaxDelay = TimeSpan.FromSeconds(1);

    public void OnAcknowledged(Wish wish)
    {
        if (wish.Device == Hall.HealthyDevice && site.IsCalm)
        {
            site.Loop.After(MaxDelay, () => Check(wish));
        }
    }

    private void Check(Wish wish)
    {
        var isReplaced = wish.MayBeUndone || wishes.All(wish.Device, wish.Setting)[^1].Order != wish.Order;
        if (isReplaced || site.LastUpsetAt >= wish.AskedAt)
        {
            return;
        }

        var hasArrived = site.Room[wish.Device].GetPanelValue(wish.Setting) == wish.Value;
        site.Story.Check(Tally.Promise5NoDelay, hasArrived, () =>
            $"{wish.Device} does not have {wish.Setting}={wish.Value} after {MaxDelay}"
        );
    }
}
