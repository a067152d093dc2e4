using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>The buttons that break and mend simulated devices. A real venue does not show them.</summary>
public partial class DemoFaultButtons
{
    [Parameter]
    public IReadOnlyList<string> DeviceIds { get; set; } = [];

    [Inject]
    private Demo Demo { get; set; } = null!;

    [Inject]
    private ConsoleSession Session { get; set; } = null!;

    /// <summary>Null if none of the devices is broken.</summary>
    private string? DescribeFaults(IFaultInjector injector)
    {
        var faults = DeviceIds.SelectMany(injector.GetFaults).Distinct().ToList();
        return faults.Count == 0 ? null : string.Join(", ", faults);
    }

    private Task BreakAsync(IFaultInjector injector, DemoFault fault) =>
        ForEachDeviceAsync(id => injector.BreakAsync(id, fault));

    private Task MendAsync(IFaultInjector injector) => ForEachDeviceAsync(injector.MendAsync);

    private Task ForEachDeviceAsync(Func<string, Task> action) =>
        Session.ExecuteAsync(_ => Task.WhenAll(DeviceIds.Select(action)));
}
