using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Sony;

/// <summary>ADCP's challenge, and the line that answers it. A refused connection stays open and useless.</summary>
internal sealed class AdcpLogin(LanPort port, DeviceFaults faults) : ILogin
{
    private const int ChallengeDigits = 8;

    private static readonly Response Refusal = new(AdcpLineReader.Wrap(AdcpResults.NotLoggedIn), IsRefusal: true);

    private readonly string? _challenge = port.RequiresLogin ? port.CreateChallenge(ChallengeDigits) : null;
    private bool _isLoggedIn;
    private bool _wasRefused;

    public byte[] Greeting => AdcpLineReader.Wrap(_challenge ?? faults.ApplyLowerCase("NOKEY"));

    public Response? Intercept(byte[] frame)
    {
        if (_challenge is null)
        {
            return null;
        }

        if (_isLoggedIn && faults.Remove(Fault.LoginExpires))
        {
            _wasRefused = true;
        }

        if (_wasRefused)
        {
            return Refusal;
        }

        if (_isLoggedIn)
        {
            return null;
        }

        var expectedDigest = Digests.Sha256(_challenge + port.Access.Password);
        _isLoggedIn = port.TryLogIn(AdcpLineReader.Unwrap(frame) == expectedDigest);
        _wasRefused = !_isLoggedIn;
        return _wasRefused ? Refusal : new Response(AdcpLineReader.Wrap(faults.ApplyLowerCase("OK")), IsRefusal: false);
    }
}
