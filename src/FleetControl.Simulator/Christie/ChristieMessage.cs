using System.Text.RegularExpressions;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Christie;

/// <summary>A message from a controller, such as <c>$LAS+POWR 800</c> or <c>SST+TEMP?2</c>.</summary>
/// <param name="Code">In capitals, with its subcode if it has one.</param>
internal sealed partial record ChristieMessage(string Prefix, string Code, bool IsQuery, string Data)
{
    /// <summary>False if the message has the checksum prefix and the wrong sum.</summary>
    public bool IsIntact { get; private init; } = true;

    /// <returns>Null if the text does not begin with a code.</returns>
    public static ChristieMessage? Parse(string text)
    {
        if (Pattern().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var message = new ChristieMessage(
            match.Groups["prefix"].Value,
            match.Groups["code"].Value.ToUpperInvariant(),
            match.Groups["query"].Success,
            match.Groups["data"].Value.Trim()
        );
        return message.Prefix == "&" ? message.WithoutChecksum(text) : message;
    }

    /// <summary>Puts a backslash before each character that has a meaning in a message.</summary>
    public static string Escape(string text) => SpecialCharacter().Replace(text, @"\$0");

    [GeneratedRegex(@"^(?<prefix>[$#&]?)(?<code>[A-Za-z]{3}(\+[A-Za-z0-9]{4})?) *(?<query>\?)?(?<data>.*)$")]
    private static partial Regex Pattern();

    [GeneratedRegex(@"[\\""()]")]
    private static partial Regex SpecialCharacter();

    private ChristieMessage WithoutChecksum(string text)
    {
        var checksumStart = text.LastIndexOf(' ') + 1;
        var sum = text[..checksumStart].Sum(character => character) & byte.MaxValue;
        return this with
        {
            Data = Data[..(Data.LastIndexOf(' ') + 1)].Trim(),
            IsIntact = InvariantNumber.TryParse(text[checksumStart..], out var given) && given == sum,
        };
    }
}
