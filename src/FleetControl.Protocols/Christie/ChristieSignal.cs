using System.Text.RegularExpressions;
using FleetControl.Domain;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Christie;

/// <summary>
/// Finds the present input's signal in a group that has an item for each connector. The names are in no manual: they
/// are those of a recorded Griffyn.
/// </summary>
internal static partial class ChristieSignal
{
    public const string InputQuery = "SIN?";

    /// <summary>The ports of the option module are counted on from those of the main board.</summary>
    private const int PortsOfMainBoard = 2;

    /// <param name="input">The answer to <see cref="InputQuery"/>, as in <c>001 "One-Port HDMI0"</c>.</param>
    public static DeviceReply Decode(string input, IEnumerable<ChristieStatusItem> items)
    {
        var connectors = items.Where(item => SignalOf(item) is not null).ToList();
        var port = FindPortLabel(input);
        var onScreen = connectors.Find(item => item.Label.Equals(port, StringComparison.OrdinalIgnoreCase));

        // An older model has one item, for whatever is on screen.
        onScreen ??= connectors is [var only] && !NamesPort(only) ? only : null;
        return onScreen is null ? NoValue.Reply : new DeviceReply.Answered(SignalOf(onScreen)!.Value);
    }

    private static bool NamesPort(ChristieStatusItem item) =>
        item.Label.Contains(" Port ", StringComparison.OrdinalIgnoreCase);

    /// <summary>The input "One-Port HDMI0" is the connector "HDMI Port 1".</summary>
    private static string? FindPortLabel(string input)
    {
        if (OnePortInput().Match(input) is not { Success: true } match)
        {
            return null;
        }

        var index = TextCoding.ParseInteger(match.Groups["index"].Value) ?? 0;
        var firstPort = match.Groups["module"].Success ? PortsOfMainBoard + 1 : 1;
        return FormattableString.Invariant($"{match.Groups["kind"].Value} Port {firstPort + index}");
    }

    /// <returns>Null if the item is not about a signal.</returns>
    private static Value? SignalOf(ChristieStatusItem item)
    {
        if (item.Value.Contains("no signal", StringComparison.OrdinalIgnoreCase))
        {
            return Value.Absent;
        }

        return LiveSignal().IsMatch(item.Value) ? Value.Present : null;
    }

    [GeneratedRegex("One-Port (?<module>VOM-)?(?<kind>HDMI|DP|SDI)(?<index>[0-9]?)", RegexOptions.IgnoreCase)]
    private static partial Regex OnePortInput();

    /// <summary>A picture size, or the words of the M series.</summary>
    [GeneratedRegex("^good signal|[1-9][0-9]{2,3}x[1-9][0-9]{2,3}", RegexOptions.IgnoreCase)]
    private static partial Regex LiveSignal();
}
