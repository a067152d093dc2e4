using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Sony;

/// <summary>
/// Opens a connection. A projector's own port greets and a serial server does not, and the link does not say which
/// it leads to. So the first connection waits a while for a greeting, and what is learned holds for the later ones.
/// </summary>
internal sealed class AdcpLogin(ILinkChannel channel, IFramer framer, DeviceSpec device)
{
    /// <summary>Within the time that a link allows for a greeting, so that the link stays open without one.</summary>
    private static readonly TimeSpan MaxGreetingWait = TimeSpan.FromSeconds(2.5);

    private PortKind _port = device.Link is LinkAddress.Serial ? PortKind.Serial : PortKind.Unknown;
    private bool _isGreeted;

    /// <summary>What is at the other end of the link.</summary>
    private enum PortKind
    {
        Unknown,
        Lan,
        Serial,
    }

    public bool IsOnLan => _port == PortKind.Lan;

    public async Task RunAsync()
    {
        _isGreeted = false;
        if (_port == PortKind.Serial || await WaitForGreetingAsync() is not { } greeting)
        {
            return;
        }

        _isGreeted = true;
        _port = PortKind.Lan;
        if (greeting.Challenge is { } challenge)
        {
            await AnswerAsync(challenge);
        }
    }

    /// <summary>Looks at a line that came in place of a reply.</summary>
    /// <exception cref="LinkException">It is a challenge, so the command was taken for its answer.</exception>
    public bool IsLateGreeting(string line)
    {
        if (_isGreeted || device.Link is LinkAddress.Serial || AdcpGreeting.Parse(line) is not { } greeting)
        {
            return false;
        }

        _isGreeted = true;
        _port = PortKind.Lan;
        if (greeting.Challenge is not null)
        {
            throw new LinkException(FailureKind.NoReply, "the projector was slow to begin its login");
        }

        return true;
    }

    public void OnAnswered()
    {
        if (_port == PortKind.Unknown)
        {
            _port = PortKind.Serial;
        }
    }

    private static DeviceReply? ParseLoginReply(string line)
    {
        var text = AdcpReplies.TrimNoise(line);
        return AdcpReplies.IsOk(text) ? DeviceReply.Done : AdcpReplies.ParseError(text);
    }

    private async Task<AdcpGreeting?> WaitForGreetingAsync()
    {
        var halfTimeout = device.Profile.Timing.Timeout / 2;
        var wait = halfTimeout < MaxGreetingWait ? halfTimeout : MaxGreetingWait;
        try
        {
            return await ReceiveAsync(AdcpGreeting.Parse, quietTimeout: IsOnLan ? null : wait);
        }
        catch (LinkException failure) when (failure is { IsHangUp: true, LastWords: null })
        {
            var reason =
                "it closes the connection without a greeting; add this server to the host addresses in the "
                + "projector's ADCP settings, and check that no other controller is connected";
            throw new LinkException(failure.Kind, reason) { IsHangUp = true };
        }
    }

    private async Task AnswerAsync(string challenge)
    {
        var digest = Logins.HashSha256(challenge + Logins.RequirePassword(device));
        await channel.SendAsync(TextCoding.BuildFrame("", digest, AdcpProtocol.LineEnd), secretLength: digest.Length);
        var reply = await ReceiveAsync(ParseLoginReply, quietTimeout: null);
        if (reply == AdcpReplies.NotLoggedIn)
        {
            throw Logins.CreateFailure("wrong password");
        }

        if (reply is DeviceReply.Refused refusal)
        {
            throw new LinkException(FailureKind.NoReply, $"the projector cannot take a login now ({refusal.Code})");
        }
    }

    /// <returns>The first line that is understood, or null if the link falls quiet first.</returns>
    private async Task<T?> ReceiveAsync<T>(Func<string, T?> parse, TimeSpan? quietTimeout)
        where T : class
    {
        while (true)
        {
            while (framer.Pop() is { } line)
            {
                if (parse(line) is { } parsed)
                {
                    return parsed;
                }
            }

            var bytes = await channel.ReceiveAsync(quietTimeout);
            if (bytes.IsEmpty && quietTimeout is not null)
            {
                return null;
            }

            framer.Push(bytes.Span);
        }
    }
}
