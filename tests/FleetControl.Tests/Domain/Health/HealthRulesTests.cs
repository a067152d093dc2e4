using FleetControl.Domain;
using FleetControl.Domain.Health;

namespace FleetControl.Tests.Domain.Health;

/// <summary>What counts as wrong with a simulated device.</summary>
public sealed class HealthRulesTests
{
    [Theory]
    [InlineData(Models.PjLink, "diagnosis=000200", "Fault Fault unit reports cover error")]
    [InlineData(Models.PjLink, "diagnosis=000010", "Fault Warning unit reports filter warning")]
    [InlineData(Models.Rq35k, "diagnosis=U200", "Fault Warning unit reports intake air temperature warning (U200)")]
    [InlineData(Models.Rq35k, "temperature=41", "Temperature Warning unit takes in air at 41 °C")]
    [InlineData(Models.D4000, "lamp-hours=2800", "LampHours Warning unit has 2800 lamp hours, against a limit of 3000")]
    [InlineData(Models.PjLink, "signal=absent", "NoSignal Fault unit has no signal on 11")]
    [InlineData(Models.VScale, "signal-range=out", "NoSignal Fault unit has a signal that is out of range on 1")]
    [InlineData(Models.D4000, "signal=absent", "NoSignal Warning unit seems to have no signal on rgb1")]
    [InlineData(Models.PjLink, "power=off", "Drift Warning unit has drifted. power: changed at the device to off")]
    [InlineData(Models.Rq35k, "password=new", "Auth Fault unit refuses the login")]
    public void What_is_wrong_is_raised_once(string model, string panel, string expected)
    {
        var state = ObserveDevice(model, "power=on", panel);

        var alert = Assert.Single(state.Open.Values);
        Assert.StartsWith(expected, $"{alert.Kind} {alert.Severity} {alert.Message}", StringComparison.Ordinal);
        Assert.Single(state.Outbox);
    }

    [Theory]
    [InlineData(Models.PjLink, "power=on shutter=closed", "signal=absent")]
    [InlineData(Models.PjLink, "", "signal=absent")]
    [InlineData(Models.VScale, "power=off input=1", "signal=absent")]
    [InlineData(Models.Rq35k, "power=on", "lamp-hours=9000")]
    public void What_is_no_problem_raises_nothing(string model, string desired, string panel) =>
        Assert.Empty(ObserveDevice(model, desired, panel).Open);

    /// <summary>The alerts twelve minutes after a change at the device's own panel.</summary>
    private static AlertState ObserveDevice(string model, string desired, string panel)
    {
        var password = model == Models.Rq35k ? new Secret("old") : null;
        var device = new DeviceHarness(model, "power=on", spec => spec with { Password = password });
        device.Apply(desired);
        device.SetAtPanel(panel);

        var alerts = new AlertHarness(device.State.Spec);
        var end = device.Now + TimeSpan.FromMinutes(12);
        while (device.Now < end)
        {
            device.Step(device.Now + TimeSpan.FromSeconds(1));
            alerts.Observe(device.Status, device.Now);
        }

        return alerts.State;
    }
}
