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

    private static readonly DeviceReply LoginExpired = new DeviceReply.Refused(RefusalKind.NotNow, LoginError);

    private string _digest = "";
    private bool _staysOpen;

    /// <summary>The latest login worked. Most commands have a connection of their own, so this outlasts one.</summary>
    private bool _hasLoginWorked;

    /// <summary>
    /// A login has expired and the new one was refused as well. The next try would be the third refusal in a row, and
    /// lock this controller out, so it is left out.
    /// </summary>
    private bool _skipsNextLogin;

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
        Func<string, DeviceReply> parse,
        bool isRepeatable
    )
    {
        if (_skipsNextLogin)
        {
            _skipsNextLogin = false;
            throw CreateWrongPasswordFailure();
        }

        var reply = await AskOnceAsync();
        if (reply == LoginExpired)
        {
            reply = await LogInAgainAsync(AskOnceAsync);
        }

        _hasLoginWorked = true;
        if (!_staysOpen)
        {
            // Most close after one reply. Letting them close first keeps thousands of TIME_WAIT sockets off this
            // machine.
            var hasHungUp = await WaitForHangUpAsync();
            _staysOpen = !hasHungUp;
        }

        return reply;

        Task<DeviceReply> AskOnceAsync() =>
            AskProjectorAsync(() => SendLineAsync(command), line => ParseReply(line, command, parse), isRepeatable);
    }

    private static bool HasHeader(string text) => text is ['0' or '2', '0', ..];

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

    private LinkException CreateWrongPasswordFailure() => Logins.CreateFailure($"wrong password for the user {User}");

    /// <summary>The refused command was not carried out, so even an action may be sent again.</summary>
    private async Task<DeviceReply> LogInAgainAsync(Func<Task<DeviceReply>> ask)
    {
        _hasLoginWorked = false;
        _staysOpen = false;

        // Only a new connection brings a new challenge.
        Channel.Close();

        try
        {
            return await ask();
        }
        catch (LinkException failure) when (failure.Kind == FailureKind.WrongPassword)
        {
            _skipsNextLogin = true;
            throw;
        }
    }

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
        OnSending(_digest + CommandHeader + command, command, isBare: _digest.Length == 0);
        return Channel.SendAsync(frame, secretLength: _digest.Length);
    }

    /// <summary>A reply has the header 00 or 20. An error may also come bare, and noise may precede either.</summary>
    private DeviceReply? ParseReply(string line, string command, Func<string, DeviceReply> parse)
    {
        var afterNoise = TextCoding.StripNoise(line);
        var text = HasHeader(line) && !HasHeader(afterNoise) ? line : afterNoise;
        var body = HasHeader(text) ? text[CommandHeader.Length..] : text;
        if (ParseLoginError(body) is { } expiry)
        {
            return expiry;
        }

        // A line with the digest in it is a damaged echo, and must not be quoted.
        var holdsDigest = _digest.Length > 0 && line.Contains(_digest, StringComparison.OrdinalIgnoreCase);
        if (holdsDigest || PanasonicSubjects.IsUnrelated(device.Profile, command, body))
        {
            return null;
        }

        if (HasHeader(text) || PanasonicReplies.ParseError(body) is not null)
        {
            return parse(body);
        }

        var isNoiseOrGreeting = text != line || NtControlGreeting.Parse(line) is not null;
        return isNoiseOrGreeting ? null : PanasonicReplies.NotUnderstood(line);
    }

    /// <exception cref="LinkException">A login that has not just worked was refused, or this controller is locked
    /// out.</exception>
    private DeviceReply? ParseLoginError(string body)
    {
        var code = body.Trim().ToUpperInvariant();
        if (!code.StartsWith(LoginError, StringComparison.Ordinal))
        {
            return null;
        }

        if (code != LoginError)
        {
            throw CreateLockOutFailure();
        }

        if (!_hasLoginWorked)
        {
            throw CreateWrongPasswordFailure();
        }

        return LoginExpired;
    }
}
