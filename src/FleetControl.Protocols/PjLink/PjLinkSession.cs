using System.Security.Cryptography;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.PjLink;

/// <summary>PJLink Class 1 and 2 on one connection, which stays open unless the device's link says otherwise.</summary>
/// <param name="createNonce">Lets a test fix the random number of the SHA-256 login.</param>
internal sealed class PjLinkSession(ILinkChannel channel, DeviceSpec device, Func<byte[]>? createNonce = null)
    : Session(channel, DelimitedFramer.ForLines()),
        IYieldingSession
{
    public const string Sha256Option = "login=sha256";
    public const string ReleaseOption = "connection=release";

    private const char Class1 = '1';
    private const char Class2 = '2';
    private const string QueryBody = "?";
    private const string ClassQuery = "%1CLSS ?";
    private const string PowerQuery = "%1POWR ?";
    private const string Sha256Request = "PJLINK 2";
    private const int Sha256NonceBytes = 16;
    private const int Sha256NonceHexDigits = 2 * Sha256NonceBytes;

    /// <summary>Stands for ERRA on a connection whose login had worked. It never leaves this class.</summary>
    private static readonly DeviceReply LoginWithdrawn = new DeviceReply.Refused(RefusalKind.NotNow, "ERRA");

    private readonly LinkAddress.Network _link = (LinkAddress.Network)device.Link;
    private readonly PjLinkLoginState _login = new();

    /// <summary>The command that was ended by a line that may not have been its reply.</summary>
    private string? _overdueCommand;

    /// <summary>The reply that was overdue has come, and has refused a fresh login.</summary>
    private bool _isLoginRefusedLate;

    /// <summary>Null until the device has said which class it speaks.</summary>
    private char? _deviceClass;

    private volatile bool _mustGiveWay;

    public bool MustGiveWay
    {
        get => _mustGiveWay;
        set => _mustGiveWay = value;
    }

    public override bool ReleasesWhenIdle { get; } = ((LinkAddress.Network)device.Link).HasOption(ReleaseOption);

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec _, DeviceRequest request)
    {
        try
        {
            var reply = await SendRequestAsync(request);
            if (request.Name == Names.Power && reply is DeviceReply.Refused { Kind: RefusalKind.NotUnderstood })
            {
                // What a device that makes no sense has said about its class is not to be relied on either.
                _deviceClass = null;
            }

            return reply;
        }
        catch (LinkException failure)
        {
            if (failure.IsTimeout)
            {
                _login.OnSilence();
            }

            _overdueCommand = null;

            // The device that answers next may be another one.
            _deviceClass = null;
            throw;
        }
    }

    protected override async Task HandshakeAsync()
    {
        _login.Start(digest: "");
        var greeting = await ExpectAsync(ParseGreeting);
        if (!greeting.NeedsPassword)
        {
            return;
        }

        var password = Logins.RequirePassword(device);
        if (_link.HasOption(Sha256Option))
        {
            _login.Start(await NegotiateSha256DigestAsync(password));
            return;
        }

        _login.Start(Logins.HashMd5(greeting.Nonce + password));
    }

    protected override void OnUnsolicitedFrame(string frame)
    {
        if (PjLinkFrames.IsLoginError(frame, _login.HasDigest))
        {
            _isLoginRefusedLate = _login.HasDigest && !_login.HasWorked;
            return;
        }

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

    private static PjLinkGreeting? ParseGreeting(string frame)
    {
        if (PjLinkFrames.IsLoginError(frame, hasLogin: false))
        {
            throw Logins.CreateFailure("the device turns this controller away");
        }

        return PjLinkGreeting.Parse(frame);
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
    private async Task<DeviceReply> SendRequestAsync(DeviceRequest request)
    {
        var command = TextCoding.FormatCommand(device.Profile, request);
        var needsClass2 = NeedsClass2(command);

        // Only the Class 2 form of this query can name every input.
        var prefersClass2 = needsClass2 || (IsAboutInput(command) && PjLinkLine.BodyOf(command) == QueryBody);
        if (prefersClass2 && _deviceClass is null)
        {
            var refusal = await LearnDeviceClassAsync();
            if (refusal is not null && needsClass2)
            {
                return refusal;
            }
        }

        if (prefersClass2 && _deviceClass == Class2)
        {
            command = PjLinkLine.ToClass2(command);
        }
        else if (needsClass2)
        {
            return RefuseClass2Request(request);
        }

        if (request is DeviceRequest.Read)
        {
            return await ReadAsync(device.Profile[request.Name], command);
        }

        var isWrite = request is DeviceRequest.Write;
        return await SendCommandAsync(command, body => PjLinkReplies.JudgeSetReply(command, body), isWrite);
    }

    private Task<DeviceReply> ReadAsync(Parameter parameter, string query)
    {
        if (PjLinkReplies.PartOf(parameter) == PjLinkReplies.NamesPart)
        {
            return new PjLinkInputNames(AskForTextAsync, this).ReadAsync(query);
        }

        return SendCommandAsync(query, body => PjLinkReplies.JudgeQueryReply(parameter, body), isRepeatable: true);
    }

    private Task<DeviceReply> AskForTextAsync(string query) =>
        SendCommandAsync(query, PjLinkReplies.JudgeText, isRepeatable: true);

    /// <returns>The refusal of a device that is too busy to say, or has failed. Null if the class is known.</returns>
    private async Task<DeviceReply?> LearnDeviceClassAsync()
    {
        var reply = await SendCommandAsync(ClassQuery, PjLinkReplies.JudgeClassReply, isRepeatable: true);
        if (reply is DeviceReply.Refused { Kind: RefusalKind.NotNow or RefusalKind.Fault })
        {
            return reply;
        }

        _deviceClass = reply is DeviceReply.Answered answer ? answer.Value.Text[0] : Class1;
        return null;
    }

    private static DeviceReply.Refused RefuseClass2Request(DeviceRequest request)
    {
        // A Class 1 device can switch inputs, only not to this one.
        var kind = request is DeviceRequest.Write { Name: Names.Input }
            ? RefusalKind.BadValue
            : RefusalKind.Unsupported;
        return new DeviceReply.Refused(kind, "it speaks PJLink Class 1 only");
    }

    private async Task<DeviceReply> SendCommandAsync(
        string command,
        Func<string, FrameVerdict<DeviceReply>> judgeBody,
        bool isRepeatable
    )
    {
        if (_overdueCommand is { } overdue)
        {
            await FlushLateReplyAsync(overdue);
        }

        var verdict = await AskLoggedInAsync(
            command,
            frame => PjLinkFrames.Judge(command, frame, judgeBody),
            isRepeatable
        );
        _overdueCommand = verdict.IsCertain ? null : command;
        return verdict.Reply!;
    }

    /// <summary>A device answers in order, so whatever is late arrives before the reply to another query.</summary>
    private async Task FlushLateReplyAsync(string overdue)
    {
        var query = PjLinkLine.NameOf(overdue) == PjLinkLine.NameOf(PowerQuery) ? ClassQuery : PowerQuery;
        await AskLoggedInAsync(query, Judge, isRepeatable: true);

        // A bare error may be the late reply, so only a line with the query's name is certain.
        FrameVerdict<DeviceReply> Judge(string frame)
        {
            var verdict = PjLinkFrames.Judge(query, frame, _ => new(DeviceReply.Done, IsCertain: true));
            return verdict with { IsCertain = verdict.IsCertain && PjLinkLine.Parse(frame) is not null };
        }
    }

    /// <summary>
    /// If a login that had worked is refused, logs in again and repeats the command. That is safe for an action too:
    /// a device discards the command that it answers with ERRA.
    /// </summary>
    private async Task<FrameVerdict<DeviceReply>> AskLoggedInAsync(
        string command,
        Func<string, FrameVerdict<DeviceReply>> judge,
        bool isRepeatable
    )
    {
        var verdict = await AskOnceAsync();
        if (ReferenceEquals(verdict.Reply, LoginWithdrawn))
        {
            _login.OnWithdrawn();
            Channel.Close();
            verdict = await AskOnceAsync();
        }

        if (verdict.IsCertain)
        {
            _login.OnAnswered();
        }

        return verdict;

        Task<FrameVerdict<DeviceReply>> AskOnceAsync() =>
            SendAndReceiveAsync(
                () => SendLineAsync(command),
                () => ExpectAnyAnswerAsync(frame => JudgeLoginFirst(frame, judge)),
                isRepeatable
            );
    }

    private FrameVerdict<DeviceReply> JudgeLoginFirst(string frame, Func<string, FrameVerdict<DeviceReply>> judge)
    {
        if (PjLinkFrames.IsLoginError(frame, _login.HasDigest))
        {
            if (!_login.HasWorked)
            {
                throw CreateWrongPasswordFailure();
            }

            return new(LoginWithdrawn, IsCertain: true);
        }

        // Even a mangled echo must not carry the digest into a reason.
        var isEcho = _login.IsDigestIn(frame) && PjLinkLine.Parse(frame) is null;
        return isEcho ? default : judge(frame);
    }

    private static LinkException CreateWrongPasswordFailure() => Logins.CreateFailure("wrong password");

    private Task SendLineAsync(string command)
    {
        if (_isLoginRefusedLate)
        {
            _isLoginRefusedLate = false;
            throw CreateWrongPasswordFailure();
        }

        var digest = _login.TakePrefix();
        return SendWatchingEchoAsync(TextCoding.BuildFrame(digest, command, "\r"), secretLength: digest.Length);
    }

    /// <summary>Unconfirmed: this follows four public implementations of version 2.10, not its text.</summary>
    private async Task<string> NegotiateSha256DigestAsync(string password)
    {
        await Channel.SendAsync(TextCoding.BuildFrame("", Sha256Request, "\r"));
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
            return await ExpectAsync(frame => frame.Trim() == Sha256Request ? null : frame);
        }
        catch (LinkException failure)
        {
            var said = failure.LastWords is null ? "" : $" (it said {failure.LastWords})";
            throw new LinkException(
                FailureKind.NoReply,
                $"the device greets, but does not answer the SHA-256 login; take {Sha256Option} out of its link{said}"
            );
        }
    }
}
