using System.Text;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Epson;

/// <summary>
/// The request and the reply that open a connection in ESC/VP.net 1.0. Unconfirmed: this follows open drivers and a
/// captured reply, not Epson's manual.
/// </summary>
internal static class EscVpNet
{
    public const string Scheme = "escvp";
    public const int Port = 3629;
    public const int MaxPasswordLength = 16;
    public const string Signature = "ESC/VP.net";

    public const char Accepted = '\x20';
    public const char PasswordNeeded = '\x41';
    public const char WrongPassword = '\x43';
    public const char NotAllowed = '\x45';
    public const char Busy = '\x53';
    public const char VersionUnsupported = '\x55';

    public const string ProtectedCure = "set Command Communication to Compatible in its network menu";

    /// <summary>Version 1.0, the type "connect", and two bytes that are reserved.</summary>
    private const string Connect = Signature + "\u0010\u0003\0\0";
    private const string PlainPasswordHeader = "\u0001\u0001";
    private const char StatusOfRequest = '\0';
    private const int StatusOffset = 14;
    private const int HeaderCountOffset = 15;
    private const int MessageLength = 16;
    private const int HeaderLength = 18;

    public static bool IsUsedBy(DeviceSpec device) => device.Link is LinkAddress.Network { Scheme: Scheme };

    public static bool CanCarry(string password) =>
        password.Length <= MaxPasswordLength && TextCoding.IsPrintable(password);

    public static byte[] BuildRequest(string? password)
    {
        var headers = password is null ? "" : PlainPasswordHeader + password.PadRight(MaxPasswordLength, '\0');
        var headerCount = (char)(headers.Length / HeaderLength);
        return Encoding.Latin1.GetBytes(Connect + StatusOfRequest + headerCount + headers);
    }

    /// <summary>Passes over noise, and over an echo of the request.</summary>
    /// <param name="received">One character per byte.</param>
    /// <returns>Null until a whole reply has come.</returns>
    public static EscVpNetReply? FindReply(string received)
    {
        var start = received.IndexOf(Signature, StringComparison.Ordinal);
        while (start >= 0 && received.Length - start >= MessageLength)
        {
            var end = start + MessageLength + (received[start + HeaderCountOffset] * HeaderLength);
            if (end > received.Length)
            {
                return null;
            }

            var status = received[start + StatusOffset];
            if (status != StatusOfRequest)
            {
                return new EscVpNetReply(status, received[end..]);
            }

            start = received.IndexOf(Signature, end, StringComparison.Ordinal);
        }

        return null;
    }

    public static LinkException ExplainRefusal(char status, bool hasPassword) =>
        status switch
        {
            PasswordNeeded or WrongPassword when hasPassword => Logins.CreateFailure(
                "wrong password; ESC/VP.net takes the projector's Monitor password"
            ),
            PasswordNeeded or WrongPassword => Logins.CreateFailure(
                "the projector asks for its Monitor password, and the device list has none"
            ),
            NotAllowed or VersionUnsupported => TurnedAway(status, $"does not allow ESC/VP.net 1.0; {ProtectedCure}"),
            Busy => TurnedAway(status, "is busy; check that no other controller is connected"),
            _ => TurnedAway(status, "turns the connection away; check the model and the port number"),
        };

    /// <summary>What came back is not quoted if it may be an echo of the request, which holds the password.</summary>
    public static LinkException ExplainNoReply(LinkException failure, string received)
    {
        var mayQuote = failure.LastWords is not null && !received.Contains('\0', StringComparison.Ordinal);
        var said = mayQuote ? $" (it said {failure.LastWords})" : "";
        var reason =
            $"it takes the connection but does not answer the ESC/VP.net login{said}; check the port number, that "
            + $"no other controller is connected, and that a serial server's link begins with {LinkSchemes.Tcp}://";
        return new LinkException(failure.Kind, reason) { IsHangUp = failure.IsHangUp };
    }

    private static LinkException TurnedAway(char status, string reason) =>
        new(FailureKind.Unreachable, FormattableString.Invariant($"the projector {reason} (status {(int)status:X2})"));
}

/// <summary>A projector's answer to the connect request.</summary>
/// <param name="Rest">What came behind it, which is ESC/VP21.</param>
internal sealed record EscVpNetReply(char Status, string Rest);
