namespace FleetControl.Web.ConsoleUi;

/// <summary>The faults that the demo's console has a button for.</summary>
internal enum DemoFault
{
    Unplug,
    CutPower,
    DropSignal,
}

/// <summary>A way to break simulated devices.</summary>
internal interface IFaultInjector
{
    IReadOnlyList<string> GetFaults(string device);

    Task BreakAsync(string device, DemoFault fault);

    Task MendAsync(string device);
}
