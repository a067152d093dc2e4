namespace FleetControl.Web.Screens;

internal enum Mishap
{
    Unplug,
    CutPower,
    DropSignal,
}

/// <summary>A way to break simulated devices.</summary>
internal interface IMischief
{
    IReadOnlyList<string> FaultsOf(string device);

    Task BreakAsync(string device, Mishap mishap);

    Task MendAsync(string device);
}

/// <param name="Mischief">Null in a real venue.</param>
internal sealed record Demo(IMischief? Mischief);
