using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Panasonic;

/// <summary>
/// Panasonic's commands on its LAN port. The projector greets, and each command is then one line: a digest, a header
/// and the command.
/// </summary>
internal sealed class NtControlSession(ILinkChannel channel, DeviceSpec device)
    : PanasonicSession(channel, DelimitedFramer.ForLines())
{
    public const string Scheme = "ntcontrol";
    public const int Port = 1024;
    private const string DefaultUser = "admin1";

    private const string CommandHeader = "00";

    /// <summary>Alone it means a wrong password. With a number of seconds after it, it means a lock-out.</summary>
    private const string LoginError = "ERRA";

    private string _digest = "";
    private bool _staysOpen;

    private string User => device.User ?? DefaultUser;

    protected override async Task HandshakeAsync()
    {
        var greeting = await ExpectAsync(ParseGreeting);
        if (!greeting.IsProjector)
        {
            throw new LinkException(
                FailureKind.WrongDevice,
                "this is a Panasonic flat panel, not a projector; check the link and the model"
            );
        }

        _digest = ComputeDigest(greeting);
    }

    protected override async Task<DeviceReply> SendCommandAsync(
        DeviceSpec _,
        string command,
        Func<string, DeviceReply?> parse,
        bool isRepeatable
    )
    {
        var reply = await AskAsync(() => SendLineAsync(command), line => ParseReply(line, parse), isRepeatable);
        if (!_staysOpen)
        {
            // Most close after one reply. Letting them close first keeps thousands of TIME_WAIT sockets off this
            // machine.
            var hasHungUp = await WaitForHangUpAsync();
            _staysOpen = !hasHungUp;
        }

        return reply;
    }

    private static NtControlGreeting? ParseGreeting(string line)
    {
        var greeting = NtControlGreeting.Parse(line);
        if (greeting is null && line.Contains(LoginError, StringComparison.OrdinalIgnoreCase))
        {
            throw CreateLockOutFailure();
        }

        return greeting;
    }

    private static LinkException CreateLockOutFailure() =>
        Logins.CreateFailure("the projector has locked this controller out after wrong passwords");

    private string ComputeDigest(NtControlGreeting greeting)
    {
        if (!greeting.NeedsPassword)
        {
            return "";
        }

        var secret = $"{User}:{Logins.RequirePassword(device)}:{greeting.Challenge}";
        return greeting.NeedsSha256 ? Logins.HashSha256(secret) : Logins.HashMd5(secret);
    }

    private Task SendLineAsync(string command)
    {
        var frame = TextCoding.BuildFrame(_digest + CommandHeader, command, "\r");
        return Channel.SendAsync(frame, secretLength: _digest.Length);
    }

    /// <summary>A reply has the header 00 or 20. An error may also come bare, and noise may precede either.</summary>
    private DeviceReply? ParseReply(string line, Func<string, DeviceReply?> parse)
    {
        var text = TextCoding.StripNoise(line);
        var hasHeader = text is ['0' or '2', '0', ..];
        var body = hasHeader ? text[CommandHeader.Length..] : text;
        ThrowIfLoginError(body);

        var isReply = hasHeader || PanasonicReplies.ParseError(body) is not null;
        return isReply ? parse(body) : null;
    }

    private void ThrowIfLoginError(string body)
    {
        var code = body.Trim().ToUpperInvariant();
        if (code == LoginError)
        {
            throw Logins.CreateFailure($"wrong password for the user {User}");
        }

        if (code.StartsWith(LoginError, StringComparison.Ordinal))
        {
            throw CreateLockOutFailure();
        }
    }
}
