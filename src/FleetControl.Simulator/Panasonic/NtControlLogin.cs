using System.Text.RegularExpressions;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Panasonic;

/// <summary>The NTCONTROL greeting, and the hash that every command of the connection must carry.</summary>
internal sealed partial class NtControlLogin(LanPort port, DeviceFaults faults) : ILogin
{
    public const string Header = "00";

    /// <summary>The vendor's tool sends this. The reply repeats it, and the connection stays open.</summary>
    public const string KeepOpenHeader = "20";

    /// <summary>The same for a binary command. None of those is simulated.</summary>
    private const string BinaryHeader = "21";

    private const string FactoryUser = "admin1";
    private const int ChallengeDigits = 8;
    private const string OpenMode = "0";
    private const string Md5Mode = "1";
    private const string Sha256Mode = "2";

    private readonly string? _challenge = port.RequiresLogin ? port.CreateChallenge(ChallengeDigits) : null;
    private bool _hasWorked;

    public byte[] Greeting
    {
        get
        {
            if (_challenge is null)
            {
                return Frame($"NTCONTROL {OpenMode}");
            }

            var mode = port.Access.Sha256 ? Sha256Mode : Md5Mode;
            return Frame($"NTCONTROL {mode} {_challenge}");
        }
    }

    // A SHA-256 hash, an MD5 hash or none; then the header; then the command.
    [GeneratedRegex(
        "^(?<hash>[0-9a-fA-F]{64}|[0-9a-fA-F]{32}|)(?<header>[02]0|21)(?<command>.*)$",
        RegexOptions.Singleline
    )]
    private static partial Regex LinePattern { get; }

    /// <summary>The command is null when the header is missing.</summary>
    public static (string Hash, string Header, string? Command) Split(byte[] frame)
    {
        var match = LinePattern.Match(TextLineReader.Unwrap(frame));
        if (!match.Success)
        {
            return ("", Header, null);
        }

        return (match.Groups["hash"].Value, match.Groups["header"].Value, match.Groups["command"].Value);
    }

    public Response? Intercept(byte[] frame)
    {
        var (hash, header, command) = Split(frame);
        if (_challenge is null)
        {
            var isPlainCommand = command is not null && hash == "";
            return isPlainCommand ? RefuseIfBinary(header) : Refuse(NtControlErrors.UnknownCommand);
        }

        if (_hasWorked && faults.Has(Fault.LoginExpires))
        {
            faults.Remove(Fault.LoginExpires);
            return Refuse(NtControlErrors.WrongPassword);
        }

        if (port.TryLogIn(IsCorrect(hash)))
        {
            _hasWorked = true;
            return RefuseIfBinary(header);
        }

        if (port.IsLockedOut)
        {
            var seconds = Math.Ceiling(port.RemainingLockout.TotalSeconds);
            return Refuse(FormattableString.Invariant($"{NtControlErrors.WrongPassword} {seconds}"));
        }

        return Refuse(NtControlErrors.WrongPassword);
    }

    private bool IsCorrect(string hash)
    {
        var user = port.Access.User ?? FactoryUser;
        var secret = $"{user}:{port.Access.Password}:{_challenge}";
        var expectedHash = port.Access.Sha256 ? Digests.Sha256(secret) : Digests.Md5(secret);
        return Digests.AreEqual(hash, expectedHash);
    }

    private Response? RefuseIfBinary(string header) =>
        header == BinaryHeader ? new Response(Frame(NtControlErrors.UnknownCommand), IsRefusal: true) : null;

    private Response Refuse(string error) => new(Frame(error), IsRefusal: true, ClosesConnection: true);

    private byte[] Frame(string text) => TextLineReader.Wrap(faults.ApplyLowerCase(text));
}
