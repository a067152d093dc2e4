using System.Text.Json;

namespace FleetControl.Simulator;

internal static class FaultNames
{
    private static readonly Dictionary<string, Fault> ByName = Enum.GetValues<Fault>().ToDictionary(Of, StringComparer.OrdinalIgnoreCase);

    public static string Of(Fault fault) => JsonNamingPolicy.KebabCaseLower.ConvertName(fault.ToString());

    public static bool TryParse(string name, out Fault fault) => ByName.TryGetValue(name, out fault);

    public static string Describe(Fault fault) => fault switch
    {
        Fault.Unplug => "The control cable is pulled: every device on that line is out of reach.",
        Fault.PowerCut => "The device loses mains power, and comes back in standby.",
        Fault.NoSignal => "No picture reaches the device's input.",
        Fault.Slow => "Every reply is delayed.",
        Fault.LateReply => "The next reply comes very late; after that the device is back to normal.",
        Fault.Garbage => "Line noise comes before every reply.",
        Fault.Silent => "The link stays up, but the device hears nothing and says nothing.",
        _ => throw new ArgumentOutOfRangeException(nameof(fault)),
    };
}
