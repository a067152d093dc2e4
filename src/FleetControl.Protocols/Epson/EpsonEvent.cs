using System.Globalization;
using System.Text.RegularExpressions;
using FleetControl.Domain;

namespace FleetControl.Protocols.Epson;

/// <summary>
/// A line that a projector sends unasked, such as <c>IMEVENT=0001 03 00000002 00000000 T1 F1</c>. Unconfirmed: this
/// follows open drivers and their captures.
/// </summary>
internal sealed partial record EpsonEvent(uint State, uint WarningBits, uint AlarmBits)
{
    public const string LineName = "IMEVENT";

    private const uint Standby = 0x01;
    private const uint Warming = 0x02;
    private const uint On = 0x03;
    private const uint Cooling = 0x04;
    private const uint Abnormal = 0xFF;

    /// <summary>No signal, and a signal that cannot be shown.</summary>
    private const uint SignalWarningBits = 0b110;

    /// <summary>By bit. The two about the signal are no matter of the projector's health.</summary>
    private static readonly string?[] WarningMeanings =
    [
        "lamp life warning",
        null,
        null,
        "air filter warning",
        "high temperature warning",
    ];

    private static readonly string[] AlarmMeanings =
    [
        "lamp did not strike",
        "lamp cover open",
        "lamp error",
        "fan error",
        "temperature sensor error",
        "high temperature error",
        "internal error",
    ];

    /// <summary>These are not the numbers of the power query.</summary>
    public Value? Power =>
        State switch
        {
            Standby => Value.Off,
            Warming => Value.Warming,
            On => Value.On,
            Cooling => Value.Cooling,
            _ => null,
        };

    public bool HasLostSignal => State == On && (WarningBits & SignalWarningBits) != 0;

    /// <returns>Null unless it is an event about the projector's state.</returns>
    public static EpsonEvent? Parse(string body)
    {
        var match = Pattern().Match(body);
        return match.Success ? new EpsonEvent(Read("state"), Read("warnings"), Read("alarms")) : null;

        uint Read(string field) =>
            uint.Parse(match.Groups[field].Value, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
    }

    public List<string> DescribeWarnings() => Describe(WarningBits, WarningMeanings, "unlisted warning");

    public List<string> DescribeAlarms()
    {
        var alarms = Describe(AlarmBits, AlarmMeanings, "unlisted error");
        return State == Abnormal && alarms.Count == 0 ? ["unspecified error"] : alarms;
    }

    private static List<string> Describe(uint bits, string?[] meanings, string unlistedMeaning)
    {
        var findings = meanings.Where((_, bit) => (bits & (1u << bit)) != 0).OfType<string>().ToList();
        if (bits >> meanings.Length != 0)
        {
            findings.Add(FormattableString.Invariant($"{unlistedMeaning} ({bits:X8})"));
        }

        return findings;
    }

    [GeneratedRegex(
        "^0*1 +(?<state>[0-9A-Fa-f]{1,2}) +(?<warnings>[0-9A-Fa-f]{1,8}) +(?<alarms>[0-9A-Fa-f]{1,8})(?: |$)"
    )]
    private static partial Regex Pattern();
}
