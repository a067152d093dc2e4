namespace FleetControl.Web.ConsoleUi;

/// <summary>Tells the console whether its venue is the simulated one of the demo.</summary>
/// <param name="FaultInjector">Null in a real venue.</param>
internal sealed record Demo(IFaultInjector? FaultInjector);
