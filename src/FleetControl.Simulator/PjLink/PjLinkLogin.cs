using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.PjLink;

/// <summary>
/// The PJLink greeting, and the digest before a connection's first command.
/// A device set to SHA-256 refuses MD5, so that a test can tell which login a controller used.
/// </summary>
internal sealed class PjLinkLogin(LanPort port, DeviceFaults faults) : ILogin
{
    private const string Upgrade = "PJLINK 2";
    private const int NonceDigits = 32;

    private static readonly Response Silence = new([], Refused: true);

    private readonly string? _challenge = port.IsOpen ? null : port.NextChallenge(8);
    private string? _deviceNonce;
    private string? _acceptedProof = port.IsOpen ? "" : null;
    private bool _wasRefused;

    public byte[] Greeting => Frame(_challenge is null ? "PJLINK 0" : $"PJLINK 1 {_challenge}");

    public static (string Proof, string Command) Split(byte[] frame)
    {
        var line = TextLines.Unwrap(frame);
        var start = Math.Max(line.IndexOf('%', StringComparison.Ordinal), 0);
        return (line[..start], line[start..]);
    }

    public Response? Intercept(byte[] frame)
    {
        var (proof, command) = Split(frame);
        if (_wasRefused)
        {
            return Silence;
        }

        if (_acceptedProof is not null)
        {
            return proof == "" || Digests.Match(proof, _acceptedProof) ? null : Silence;
        }

        if (port.Access.Sha256 && command == Upgrade)
        {
            _deviceNonce = port.NextChallenge(NonceDigits);
            return new(Frame($"{Upgrade} {_deviceNonce}"), Refused: false);
        }

        if (port.Admit(IsRight(proof)))
        {
            _acceptedProof = proof;
            return null;
        }

        _wasRefused = true;
        return new(Frame("PJLINK ERRA"), Refused: true);
    }

    private bool IsRight(string proof)
    {
        if (!port.Access.Sha256)
        {
            return Digests.Match(proof, Digests.Md5(_challenge + port.Access.Password));
        }

        if (_deviceNonce is null || proof.Length < NonceDigits || !proof.All(char.IsAsciiHexDigit))
        {
            return false;
        }

        byte[] mixed =
        [
            .. Convert
                .FromHexString(_deviceNonce)
                .Zip(Convert.FromHexString(proof[..NonceDigits]), (ours, theirs) => (byte)(ours ^ theirs)),
        ];
        return Digests.Match(
            proof[NonceDigits..],
            Digests.Sha256(Convert.ToHexStringLower(mixed) + port.Access.Password)
        );
    }

    private byte[] Frame(string text) => TextLines.Wrap(faults.Recase(text));
}
