using FleetControl.Domain;
using FleetControl.Domain.Planning;
using FleetControl.FaultSimulation.World;
using FleetControl.Simulator;

namespace FleetControl.FaultSimulation.Checks;

/// <summary>Promise 7: a contrast that is shown as changed at the device stays until someone asks again.</summary>
internal sealed class DriftCheck(Site site, Wishes wishes)
{
    private const string Setting = "contrast";

    /// <summary>Long enough for the server to have stored what it shows.</summary>
    private static readonly TimeSpan TimeToStore = TimeSpan.FromSeconds(7);

    private readonly Dictionary<string, TimeSpan> _shownSince = [];
    private readonly Dictionary<string, (TimeSpan Since, string Value)> _left = [];

    public void Check()
    {
        foreach (var device in site.Room.Targets.Where(device => device.Model == Hall.D4000))
        {
            Watch(device);
            CheckLeft(device);
        }
    }

    private void Watch(SimulatedDevice device)
    {
        var isShown =
            site.IsCalm
            && site.Server!.View[device.Id].Settings.GetValueOrDefault(Setting)?.State == SettingState.Drifted;
        if (!isShown)
        {
            _shownSince.Remove(device.Id);
            return;
        }

        _shownSince.TryAdd(device.Id, site.Now);
        var since = _shownSince[device.Id];
        if (site.Now - since >= TimeToStore && site.LastUpsetAt < since)
        {
            _left.TryAdd(device.Id, (since, device.GetPanelValue(Setting)));
        }
    }

    private void CheckLeft(SimulatedDevice device)
    {
        if (!_left.TryGetValue(device.Id, out var left))
        {
            return;
        }

        if (
            wishes.WasAskedSince(device.Id, Setting, left.Since)
            || wishes.WasAskedSince(device.Id, Wishes.Hold, left.Since)
        )
        {
            _left.Remove(device.Id);
            _shownSince.Remove(device.Id);
            return;
        }

        // Only a person at the panel sets a negative contrast.
        var isLeft = device.GetPanelValue(Setting).StartsWith('-') || !left.Value.StartsWith('-');
        site.Story.Check(Tally.Promise7DriftIsLeft, isLeft, () =>
            $"the contrast that someone set at {device.Id} was put back unasked"
        );
    }
}
