using FleetControl.Simulator;

namespace FleetControl.Tests.EndToEnd;

/// <summary>Checks the power-ons that the devices of one circuit received.</summary>
internal static class CircuitAssert
{
    /// <summary>No more than <paramref name="batch"/> of them arrived within any <paramref name="interval"/>.</summary>
    public static void LimitHeld(IEnumerable<ReceivedCommand> powerOns, int batch, TimeSpan interval)
    {
        var times = powerOns.Select(command => command.ReceivedAt).Order().ToList();
        Assert.True(times.Count > batch, $"{times.Count} power-ons are too few to reach the limit.");
        for (var index = batch; index < times.Count; index++)
        {
            var elapsed = times[index] - times[index - batch];
            Assert.True(elapsed >= interval, $"{batch + 1} power-ons arrived within {elapsed}.");
        }
    }
}
