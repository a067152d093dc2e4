using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.PlainText;

/// <summary>Any device that answers a line of text with a line of text. All else is in its profile.</summary>
internal sealed class TextProtocol : IProtocol
{
    public const string FamilyName = "text";

    private readonly TextProbe _probe = new();

    public string Name => FamilyName;

    public ImmutableArray<string> ModelOptions { get; } =
    [
        TextKeys.Port,
        TextKeys.CommandStart,
        TextKeys.CommandEnd,
        TextKeys.ReplyEnd,
        TextKeys.Prompt,
        TextKeys.Echo,
        TextKeys.Reply,
        TextKeys.Ack,
        TextKeys.Refusals,
        TextKeys.Ignore,
        TextKeys.Never,
        TextKeys.Probe,
    ];

    public ImmutableArray<string> ParameterOptions { get; } =
    [TextKeys.Reply, TextKeys.Ack, TextKeys.Unasked, TextKeys.Assume, TextKeys.Takes, NoValue.Option];

    public ImmutableArray<string> ActionOptions { get; } = [TextKeys.Ack, TextKeys.Takes];

    public ImmutableArray<string> ListOptions { get; } =
    [
        TextKeys.ReplyEnd,
        TextKeys.Prompt,
        TextKeys.Reply,
        TextKeys.Ack,
        TextKeys.Refusals,
        TextKeys.Ignore,
        TextKeys.Never,
        TextKeys.Unasked,
    ];

    public bool KeepsBlanks => true;

    public IPortProbe PortProbe => _probe;

    public IQueryProbe QueryProbe => _probe;

    /// <returns>Null if the model has no network port of its own.</returns>
    public static int? GetPort(Profile profile) =>
        profile.Options.TryGetValue(TextKeys.Port, out var port) ? TextCoding.ParseInteger(port) : null;

    public ImmutableArray<(string Scheme, int? Port)> SchemesOf(Profile profile) =>
        [(LinkSchemes.Tcp, GetPort(profile))];

    /// <summary>Each of this family's faults belongs to a key.</summary>
    public IEnumerable<string> FindFaults(Profile profile) => [];

    public IEnumerable<KeyFault> FindKeyFaults(Profile profile)
    {
        // The other keys are read in the light of these, and would only repeat their faults.
        var faults = FramingChecker.FindFaults(profile).Concat(PatternChecker.FindSizeFaults(profile)).ToList();
        if (faults.Count > 0)
        {
            return faults;
        }

        var framing = new TextFraming(profile);
        return
        [
            .. new PatternChecker(profile, framing).FindFaults(),
            .. new EntryChecker(profile, framing).FindFaults(),
            .. new CommandChecker(profile, framing).FindFaults(),
        ];
    }

    public Session CreateSession(ILinkChannel channel, DeviceSpec firstDevice) =>
        new TextSession(channel, TextDialect.Of(firstDevice.Profile));
}
