using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Panasonic;

/// <summary>Panasonic's commands on its LAN port: a greeting, then a digest, a header and the command on one line.</summary>
internal sealed partial class NtControlSession(ILinkChannel wire, DeviceSpec device)
    : PanasonicSession(wire, NewFramer())
{
    public const string Scheme = "ntcontrol";
    public const int Port = 1024;
    public const string UsualUser = "admin1";

    private string _digest = "";
    private bool _staysOpen;

    public static IFramer NewFramer() => new DelimitedFramer(start: null, 0x0D, 0x0A);

    [GeneratedRegex(
        @"(?<kind>NT|PDP)CONTROL +(?:(?<mode>0)|(?<mode>[12]) +(?<challenge>\S+))",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Greeting();

    protected override async Task GreetAsync()
    {
        var greeting = await ExpectAsync(line =>
            Greeting().Match(line) is { Success: true } match ? match
            : line.Contains("ERRA", StringComparison.OrdinalIgnoreCase) ? throw LockedOut()
            : null
        );
        if (!greeting.Groups["kind"].Value.Equals("NT", StringComparison.OrdinalIgnoreCase))
        {
            throw new LinkException(
                FailureKind.WrongDevice,
                "this is a Panasonic flat panel, not a projector; check the link and the model"
            );
        }

        var mode = greeting.Groups["mode"].Value;
        var secret =
            mode == "0"
                ? ""
                : $"{device.User ?? UsualUser}:{Logins.PasswordOf(device)}:{greeting.Groups["challenge"].Value}";
        _digest = mode switch
        {
            "1" => Logins.Md5(secret),
            "2" => Logins.Sha256(secret),
            _ => "",
        };
    }

    protected override async Task<DeviceReply> CommandAsync(
        DeviceSpec _,
        string command,
        Func<string, DeviceReply?> match,
        bool isRepeatable
    )
    {
        var reply = await AskAsync(
            () => Wire.SendAsync(TextCoding.Frame(_digest + "00", command, "\r"), _digest.Length),
            line => Understand(line, match),
            isRepeatable
        );

        // Most close after one reply. Letting them close first keeps thousands of TIME_WAIT sockets off this machine.
        _staysOpen = _staysOpen || !await HangsUpAsync();
        return reply;
    }

    private static LinkException LockedOut() =>
        Logins.Refused("the projector has locked this controller out after wrong passwords");

    /// <summary>An error may come bare or behind the header, and noise may stand before either.</summary>
    private DeviceReply? Understand(string line, Func<string, DeviceReply?> match)
    {
        var text = TextCoding.AfterNoise(line);
        var body = text is ['0' or '2', '0', .. var rest] ? rest : null;
        return (body ?? text).Trim().ToUpperInvariant() switch
        {
            "ERRA" => throw Logins.Refused($"wrong password for the user {device.User ?? UsualUser}"),
            ['E', 'R', 'R', 'A', ..] => throw LockedOut(),
            _ when body is null => PanasonicReplies.Error(text) is null ? null : match(text),
            _ => match(body),
        };
    }
}
