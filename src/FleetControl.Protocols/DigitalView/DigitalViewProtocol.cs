using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.DigitalView;

/// <summary>A profile writes a command as its opcode in hex, a space, and the ASCII argument: <c>B2 {}</c>.</summary>
internal sealed partial class DigitalViewProtocol : IProtocol
{
    /// <summary>On an action: how long it may take before it is answered.</summary>
    public const string TakesOption = "takes";

    /// <summary>On an action: the width of its answer, if that is a new value and not a result digit.</summary>
    public const string AnswerDigitsOption = "answer-digits";

    private static readonly string[] Resets = ["CE", "CF"];

    public string Name => "digitalview";

    public ImmutableArray<string> ModelOptions { get; } = [];

    public ImmutableArray<string> ParameterOptions { get; } = [DigitalViewCoding.PartOption];

    public ImmutableArray<string> ActionOptions { get; } = [TakesOption, AnswerDigitsOption];

    public IEnumerable<string> Faults(Profile profile) =>
        TextCoding
            .Faults(profile)
            .Concat(
                profile
                    .Commands.Select(command =>
                        !Shape().IsMatch(command)
                            ? $"{Wording.Quote(command)} is not a Digital View command. Write the opcode in hex, a space and the argument, as in \"B2 ?\"."
                        : Resets.Contains(command[..2])
                            ? $"{command[..2]} resets the board without asking, so no profile may send it. Remove the entry."
                        : null
                    )
                    .OfType<string>()
            )
            .Concat(
                profile
                    .Parameters.Where(parameter => parameter.Coding.Digits is < 1 or > 7)
                    .Select(parameter =>
                        $"{parameter.Name}: give 'digits', from 1 to 7. A reply has no terminator, so only its width tells where it ends."
                    )
            );

    public Session Begin(ILinkChannel wire, DeviceSpec first) => new DigitalViewSession(wire);

    [GeneratedRegex(@"^[89A-F][0-9A-F]( .+)?\z")]
    private static partial Regex Shape();
}
