using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.PjLink;

/// <summary>
/// The PJLink greeting, and the digest before a connection's first command.
/// A device set to SHA-256 refuses MD5, so that a test can tell which login a controller used.
/// </summary>
internal sealed class PjLinkLogin(LanPort port, DeviceFaults faults) : ILogin
{
    private const string Sha256Request = "PJLINK 2";
    private const string Refusal = "PJLINK ERRA";
    private const int ChallengeDigits = 8;
    private const int NonceDigits = 32;

    private static readonly Response SilentRefusal = new([], IsRefusal: true);

    private readonly string? _challenge = port.RequiresLogin ? port.CreateChallenge(ChallengeDigits) : null;
    private string? _deviceNonce;

    // Null until the peer has logged in. An open port starts out logged in, with an empty proof.
    private string? _acceptedProof = port.RequiresLogin ? null : "";
    private bool _wasRefused;

    public byte[] Greeting => Frame(_challenge is null ? "PJLINK 0" : $"PJLINK 1 {_challenge}");

    /// <summary>The proof of the password is whatever comes before the command's percent sign.</summary>
    public static (string Proof, string Command) Split(byte[] frame)
    {
        var line = TextLineReader.Unwrap(frame);
        var commandStart = line.IndexOf('%', StringComparison.Ordinal);
        if (commandStart < 0)
        {
            return ("", line);
        }

        return (line[..commandStart], line[commandStart..]);
    }

    public Response? Intercept(byte[] frame)
    {
        if (_wasRefused)
        {
            return SilentRefusal;
        }

        var (proof, command) = Split(frame);
        if (_acceptedProof is not null)
        {
            if (_challenge is not null && WithdrawsLogin(proof))
            {
                _wasRefused = true;
                return new Response(Frame(Refusal), IsRefusal: true, ClosesConnection: true);
            }

            // After the login, a command may repeat the proof or leave it out.
            var isAllowed = proof == "" || Digests.AreEqual(proof, _acceptedProof);
            return isAllowed ? null : SilentRefusal;
        }

        if (port.Access.Sha256 && command == Sha256Request)
        {
            _deviceNonce = port.CreateChallenge(NonceDigits);
            return new Response(Frame($"{Sha256Request} {_deviceNonce}"), IsRefusal: false);
        }

        var isCorrect = port.Access.Sha256 ? IsCorrectSha256(proof) : IsCorrectMd5(proof);
        if (port.TryLogIn(isCorrect))
        {
            _acceptedProof = proof;
            return null;
        }

        _wasRefused = true;
        return new Response(Frame(Refusal), IsRefusal: true);
    }

    private static string XorNonces(string first, string second)
    {
        var result = Convert.FromHexString(first);
        var secondBytes = Convert.FromHexString(second);
        for (var index = 0; index < result.Length; index++)
        {
            result[index] ^= secondBytes[index];
        }

        return Convert.ToHexStringLower(result);
    }

    /// <summary>This uses up a <see cref="Fault.LoginExpires"/>.</summary>
    private bool WithdrawsLogin(string proof)
    {
        var hasExpired = faults.Remove(Fault.LoginExpires);
        return hasExpired || (proof == "" && faults.Has(Fault.DigestEveryCommand));
    }

    private bool IsCorrectMd5(string proof) => Digests.AreEqual(proof, Digests.Md5(_challenge + port.Access.Password));

    // The proof is the controller's nonce, and then a digest of both nonces and the password.
    private bool IsCorrectSha256(string proof)
    {
        if (_deviceNonce is null || proof.Length < NonceDigits || !proof.All(char.IsAsciiHexDigit))
        {
            return false;
        }

        var controllerNonce = proof[..NonceDigits];
        var digest = proof[NonceDigits..];
        var expectedDigest = Digests.Sha256(XorNonces(_deviceNonce, controllerNonce) + port.Access.Password);
        return Digests.AreEqual(digest, expectedDigest);
    }

    private byte[] Frame(string text) => TextLineReader.Wrap(faults.ApplyLowerCase(text));
}
