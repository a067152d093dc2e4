using System.Security.Cryptography;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.PjLink;

/// <summary>PJLink Class 1 and 2 on one connection, which stays open unless the device's link says otherwise.</summary>
/// <param name="createNonce">Lets a test fix the random number of the SHA-256 login.</param>
internal sealed class PjLinkSession(ILinkChannel channel, DeviceSpec device, Func<byte[]>? createNonce = null)
    : Session(channel, DelimitedFramer.ForLines())
{
    public const string Sha256Option = "login=sha256";
    public const string ReleaseOption = "connection=release";

    private const char Class1 = '1';
    private const char Class2 = '2';
    private const string QueryBody = "?";
    private const int Sha256NonceBytes = 16;
    private const int Sha256NonceHexDigits = 2 * Sha256NonceBytes;

    private readonly LinkAddress.Network _link = (LinkAddress.Network)device.Link;
    private string _pendingDigest = "";

    /// <summary>Null until the device has said which class it speaks.</summary>
    private char? _deviceClass;

    public override bool ReleasesWhenIdle => _link.HasOption(ReleaseOption);

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec _, DeviceRequest request)
    {
        try
        {
            var command = await AdaptToDeviceClassAsync(TextCoding.FormatCommand(device.Profile, request));
            if (command is null)
            {
                return RefuseClass2Request(request);
            }

            if (request is DeviceRequest.Read)
            {
                return await SendCommandAsync(
                    command,
                    body => PjLinkReplies.ParseQueryReply(device.Profile[request.Name], body),
                    isRepeatable: true
                );
            }

            var isWrite = request is DeviceRequest.Write;
            return await SendCommandAsync(command, PjLinkReplies.ParseSetReply, isRepeatable: isWrite);
        }
        catch (LinkException)
        {
            // The device that answers next may be another one.
            _deviceClass = null;
            throw;
        }
    }

    protected override async Task HandshakeAsync()
    {
        var greeting = await ExpectAsync(ParseGreeting);
        if (!greeting.NeedsPassword)
        {
            _pendingDigest = "";
            return;
        }

        var password = Logins.RequirePassword(device);
        if (_link.HasOption(Sha256Option))
        {
            _pendingDigest = await NegotiateSha256DigestAsync(password);
            return;
        }

        _pendingDigest = Logins.HashMd5(greeting.Nonce + password);
    }

    protected override void OnUnsolicitedFrame(string frame)
    {
        if (PjLinkLine.Parse(frame) is not { } line)
        {
            return;
        }

        var isOkOrError = PjLinkReplies.ParseSetReply(line.Body) is not null;
        if (isOkOrError)
        {
            return;
        }

        foreach (var parameter in device.Profile.Parameters)
        {
            var isAboutParameter = parameter.Read is { } query && PjLinkLine.NameOf(query.Text) == line.Name;
            if (isAboutParameter && PjLinkReplies.Decode(parameter, line.Body) is { } value)
            {
                RecordUnsolicited(parameter.Name, value);
            }
        }
    }

    private static bool IsLoginError(string frame) => frame.Contains("PJLINK ERRA", StringComparison.OrdinalIgnoreCase);

    private static PjLinkGreeting? ParseGreeting(string frame)
    {
        if (IsLoginError(frame))
        {
            throw Logins.CreateFailure("the device turns this controller away");
        }

        return PjLinkGreeting.Parse(frame);
    }

    private static DeviceReply? ParseReply(string command, string frame, Func<string, DeviceReply?> parseBody)
    {
        var line = PjLinkLine.Parse(frame);
        if (line is null && IsLoginError(frame))
        {
            throw Logins.CreateFailure("wrong password");
        }

        if (line is null || line.Name != PjLinkLine.NameOf(command))
        {
            return null;
        }

        // %2POWR is a notification, in which 1 may also mean warming.
        var isPowerNotification = line.Name == "POWR" && line.Class != PjLinkLine.ClassOf(command);
        return isPowerNotification ? null : parseBody(line.Body);
    }

    private static DeviceReply ParseClassReply(string body)
    {
        if (PjLinkReplies.ParseError(body) is { } error)
        {
            return error;
        }

        var speaksClass2 = TextCoding.ParseInteger(body) is >= 2;
        return new DeviceReply.Answered(Value.Of(speaksClass2 ? 2 : 1));
    }

    private static bool IsAboutInput(string command) => PjLinkLine.NameOf(command) is "INPT" or "INST";

    private static bool NeedsClass2(string command)
    {
        if (!IsAboutInput(command))
        {
            return PjLinkLine.ClassOf(command) == Class2;
        }

        // Class 1 knows the input types 1 to 5, and the numbers 1 to 9 of each.
        var isKnownToClass1 = PjLinkLine.BodyOf(command) is QueryBody or [>= '1' and <= '5', >= '1' and <= '9'];
        return !isKnownToClass1;
    }

    /// <summary>A Class 1 device may not answer a Class 2 command at all, so it is never sent one.</summary>
    /// <returns>Null if the command needs Class 2, and the device is not known to speak it.</returns>
    private async Task<string?> AdaptToDeviceClassAsync(string command)
    {
        var needsClass2 = NeedsClass2(command);

        // Only the Class 2 form of this query can name every input.
        var isInputQuery = IsAboutInput(command) && PjLinkLine.BodyOf(command) == QueryBody;
        if (!needsClass2 && !isInputQuery)
        {
            return command;
        }

        _deviceClass ??= await ReadDeviceClassAsync();
        if (_deviceClass == Class2)
        {
            return PjLinkLine.ToClass2(command);
        }

        return needsClass2 ? null : command;
    }

    /// <returns>Null if the device is too busy to say.</returns>
    private async Task<char?> ReadDeviceClassAsync()
    {
        var reply = await SendCommandAsync("%1CLSS ?", ParseClassReply, isRepeatable: true);
        return reply switch
        {
            DeviceReply.Answered answer => answer.Value.Text[0],
            DeviceReply.Refused { Kind: RefusalKind.NotNow } => null,
            _ => Class1,
        };
    }

    private DeviceReply.Refused RefuseClass2Request(DeviceRequest request)
    {
        if (_deviceClass is null)
        {
            return new DeviceReply.Refused(RefusalKind.NotNow, "ERR3");
        }

        // A Class 1 device can switch inputs, only not to this one.
        var kind = request is DeviceRequest.Write { Name: Names.Input }
            ? RefusalKind.BadValue
            : RefusalKind.Unsupported;
        return new DeviceReply.Refused(kind, "it speaks PJLink Class 1 only");
    }

    private Task<DeviceReply> SendCommandAsync(
        string command,
        Func<string, DeviceReply?> parseBody,
        bool isRepeatable
    ) => AskAsync(() => SendLineAsync(command), frame => ParseReply(command, frame, parseBody), isRepeatable);

    private Task SendLineAsync(string command)
    {
        // The digest goes with the first command of a connection only.
        var digest = _pendingDigest;
        _pendingDigest = "";
        return Channel.SendAsync(TextCoding.BuildFrame(digest, command, "\r"), secretLength: digest.Length);
    }

    /// <summary>Unconfirmed: this follows four public implementations of version 2.10, not its text.</summary>
    private async Task<string> NegotiateSha256DigestAsync(string password)
    {
        await Channel.SendAsync("PJLINK 2\r"u8.ToArray());
        var offer = await ExpectSha256OfferAsync();
        var deviceNonce = PjLinkGreeting.Parse(offer)?.Nonce ?? "";
        if (deviceNonce.Length != Sha256NonceHexDigits || !deviceNonce.All(char.IsAsciiHexDigit))
        {
            throw Logins.CreateFailure(
                $"the device does not offer the SHA-256 login; take {Sha256Option} out of its link"
            );
        }

        var ownNonce = createNonce?.Invoke() ?? RandomNumberGenerator.GetBytes(Sha256NonceBytes);
        var mixedNonce = Convert.FromHexString(deviceNonce).Zip(ownNonce, (left, right) => (byte)(left ^ right));
        var hash = Logins.HashSha256(Convert.ToHexStringLower(mixedNonce.ToArray()) + password);
        return Convert.ToHexStringLower(ownNonce) + hash;
    }

    /// <summary>
    /// An older device may stay silent or hang up. So may a bad link, which is why this fails as no reply, and is
    /// retried sooner than a wrong password.
    /// </summary>
    private async Task<string> ExpectSha256OfferAsync()
    {
        try
        {
            return await ExpectAsync(frame => frame);
        }
        catch (LinkException)
        {
            throw new LinkException(
                FailureKind.NoReply,
                $"the device greets, but does not answer the SHA-256 login; take {Sha256Option} out of its link"
            );
        }
    }
}
