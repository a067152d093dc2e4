using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.DigitalView;

/// <summary>
/// Digital View LCD controller boards. A profile writes a command as its opcode in hex, a space, and the ASCII
/// argument: <c>B2 {}</c>.
/// </summary>
internal sealed partial class DigitalViewProtocol : IProtocol
{
    public const string FamilyName = "digitalview";

    /// <summary>On an action: how long it may take before it is answered.</summary>
    public const string TakesOption = "takes";

    /// <summary>On an action: the width of its answer, if that is a new value and not a result digit.</summary>
    public const string AnswerDigitsOption = "answer-digits";

    private const int MinDigits = 1;
    private const int MaxDigits = 7;

    private static readonly string[] ResetOpcodes = ["CE", "CF"];

    public string Name => FamilyName;

    public ImmutableArray<string> ModelOptions { get; } = [];

    public ImmutableArray<string> ParameterOptions { get; } = [DigitalViewCoding.PartOption, NoValue.Option];

    public ImmutableArray<string> ActionOptions { get; } = [TakesOption, AnswerDigitsOption];

    public IQueryProbe QueryProbe { get; } = new DigitalViewProbe();

    public IEnumerable<string> FindFaults(Profile profile)
    {
        foreach (var fault in TextCoding.FindFaults(profile))
        {
            yield return fault;
        }

        foreach (var command in profile.Commands)
        {
            if (FindCommandFault(command) is { } fault)
            {
                yield return fault;
            }
        }

        foreach (var parameter in profile.Parameters)
        {
            if (parameter.Coding.Digits is < MinDigits or > MaxDigits)
            {
                yield return $"{parameter.Name}: give 'digits', from {MinDigits} to {MaxDigits}. "
                    + "A reply has no terminator, so only its width tells where it ends.";
            }
        }
    }

    public Session CreateSession(ILinkChannel channel, DeviceSpec firstDevice) => new DigitalViewSession(channel);

    private static string? FindCommandFault(string command)
    {
        if (!CommandPattern().IsMatch(command))
        {
            return $"{Wording.Quote(command)} is not a Digital View command. "
                + "Write the opcode in hex, a space and the argument, as in \"B2 ?\".";
        }

        var opcode = command[..DigitalViewCoding.OpcodeDigits];
        if (ResetOpcodes.Contains(opcode))
        {
            return $"{opcode} resets the board without asking, so no profile may send it. Remove the entry.";
        }

        return null;
    }

    [GeneratedRegex(@"^[89A-F][0-9A-F]( .+)?\z")]
    private static partial Regex CommandPattern();
}
