namespace FleetControl.Web.ConsoleUi;

internal enum DemoFault
{
    Unplug,
    CutPower,
    DropSignal,
}

/// <summary>A way to break simulated devices.</summary>
internal interface IFaultInjector
{
    IReadOnlyList<string> FaultsOf(string device);

    Task BreakAsync(string device, DemoFault mishap);

    Task MendAsync(string device);
}

/// <param name="FaultInjector">Null in a real venue.</param>
internal sealed record Demo(IFaultInjector? FaultInjector);
