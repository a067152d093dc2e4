using System.Text.Json;

namespace FleetControl.Simulator;

/// <summary>The names that users type for faults, and the help text for each.</summary>
internal static class FaultNames
{
    private static readonly Dictionary<string, Fault> ByName = Enum.GetValues<Fault>()
        .ToDictionary(GetName, StringComparer.OrdinalIgnoreCase);

    public static string GetName(Fault fault) => JsonNamingPolicy.KebabCaseLower.ConvertName(fault.ToString());

    public static bool TryParse(string name, out Fault fault) => ByName.TryGetValue(name, out fault);

    public static string Describe(Fault fault) =>
        fault switch
        {
            Fault.Unplug => "The control cable is pulled: every device on that line is out of reach.",
            Fault.PowerCut => "The device loses mains power, and comes back in standby.",
            Fault.NoSignal => "No picture reaches the device's input.",
            Fault.Slow => "Every reply is delayed.",
            Fault.LateReply => "The next reply comes very late; after that the device is back to normal.",
            Fault.Garbage => "Line noise comes before every reply.",
            Fault.Silent => "The link stays up, but the device hears nothing and says nothing.",
            Fault.LowerCase => "Keywords and codes come in lower case; text keeps its own.",
            Fault.NullPadding => "Zero bytes come before every reply and greeting.",
            Fault.LampWithoutFlag => "Lamp hours come without saying whether the lamp is lit.",
            Fault.NoLamp => "The device has no lamp, and refuses to give its hours.",
            Fault.RefusesInStandby => "Until the device is fully on, it refuses every query but power.",
            Fault.SlowToReportPower => "After a power command, the device goes on reporting its old state for a while.",
            Fault.SilentAfterPower => "After a power command, the device hears nothing and says nothing for a while.",
            Fault.OneConnection => "Only one connection is taken, and none for a while after one was reset.",
            Fault.HangsUp => "The connection is closed after every reply.",
            Fault.Resets => "The connection is reset after every reply.",
            Fault.IdleClose => "A quiet connection is soon closed.",
            Fault.HalfOpen => "The present connections die without a sign; new ones work.",
            Fault.Unasked => "A status line that nobody asked for comes before every reply.",
            Fault.SplitReplies => "Replies come a byte at a time.",
            Fault.JoinedReplies => "A status line that nobody asked for follows every reply in the same write.",
            Fault.Overheat => "The device runs hot, and says so if it can.",
            Fault.Failure => "The device answers everything with 'projector failure', if its protocol can say that.",
            Fault.LoginExpires => "A login that has worked is refused once, and the connection is closed.",
            Fault.DigestEveryCommand => "The device wants the login's digest before every command.",
            Fault.BareErrors => "Errors come without the command that they answer, as does 'no class query'.",
            Fault.Placeholders => "Readings that have nothing to report come as dashes or blanks.",
            Fault.SingleTemperature => "A temperature comes as one number, and not as a pair.",
            Fault.InputWithSource => "An input that has a switcher behind it is reported with the switcher's source.",
            Fault.ClockBattery => "The device reminds you of its clock battery, if it can.",
            Fault.OddAnswers => "Every query but power gets a complete answer that is in no manual.",
            Fault.Echo => "The link sends back each command ahead of its reply.",
            Fault.PortBusy => "A serial server says that its port is in use, and hangs up.",
            Fault.LeavesNetworkInStandby =>
                "Soon after a power-off, the device is out of reach until it is switched on.",
            Fault.QueryHangs => "The query for lamp hours hangs the device until the connection is closed.",
            _ => throw new ArgumentOutOfRangeException(nameof(fault)),
        };
}
