using System.Text.RegularExpressions;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Panasonic;

/// <summary>The NTCONTROL greeting, and the hash that every command of the connection must carry.</summary>
internal sealed partial class NtControlLogin(LanPort port, DeviceFaults faults) : ILogin
{
    public const string Header = "00";

    private const string FactoryUser = "admin1";

    private readonly string? _challenge = port.IsOpen ? null : port.NextChallenge(8);

    public byte[] Greeting =>
        TextLines.Wrap(
            faults.Recase(_challenge is null ? "NTCONTROL 0" : $"NTCONTROL {(port.Access.Sha256 ? 2 : 1)} {_challenge}")
        );

    [GeneratedRegex($"^([0-9a-fA-F]{{64}}|[0-9a-fA-F]{{32}}|){Header}(.*)$", RegexOptions.Singleline)]
    private static partial Regex Shape { get; }

    /// <summary>The command is null when the header is missing.</summary>
    public static (string Hash, string? Command) Split(byte[] frame) =>
        Shape.Match(TextLines.Unwrap(frame)) is { Success: true, Groups: var parts }
            ? (parts[1].Value, parts[2].Value)
            : ("", null);

    public Response? Intercept(byte[] frame)
    {
        var (hash, command) = Split(frame);
        if (_challenge is null)
        {
            return command is null || hash != "" ? Refuse("ERR1") : null;
        }

        var secret = $"{port.Access.User ?? FactoryUser}:{port.Access.Password}:{_challenge}";
        return port.Admit(Digests.Match(hash, port.Access.Sha256 ? Digests.Sha256(secret) : Digests.Md5(secret))) ? null
            : port.LockOut.IsRunning
                ? Refuse(FormattableString.Invariant($"ERRA {Math.Ceiling(port.LockOut.Left.TotalSeconds)}"))
            : Refuse("ERRA");
    }

    private Response Refuse(string error) => new(TextLines.Wrap(faults.Recase(error)), Refused: true, HangsUp: true);
}
