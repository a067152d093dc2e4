using System.Security.Cryptography;

namespace FleetControl.Simulator.Lan;

/// <summary>What a device's LAN port keeps between connections. TimeScale leaves its times alone: at 0 they would vanish.</summary>
/// <param name="attemptsAllowed">This many wrong passwords in a row lock everybody out.</param>
internal sealed class LanPort(LanAccess access, TimeProvider clock, int? attemptsAllowed = null)
{
    public static readonly TimeSpan IdleLimit = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan LockOutTime = TimeSpan.FromMinutes(3);

    private string? _fixedChallenge;
    private int _wrongInARow;

    public LanAccess Access { get; private set; } = access;

    public bool IsOpen => string.IsNullOrEmpty(Access.Password);

    public int RefusedLogins { get; private set; }

    public Countdown LockOut { get; } = new(clock);

    /// <summary>A fixed challenge lets a published test vector be played.</summary>
    public bool TrySet(string setting, string value)
    {
        switch (setting)
        {
            case "password":
                Access = Access with { Password = value };
                return true;
            case "challenge":
                _fixedChallenge = value.All(char.IsAsciiHexDigit)
                    ? value
                    : throw new ArgumentException("A challenge is made of hex digits.");
                return true;
            default:
                return false;
        }
    }

    public string NextChallenge(int digits) =>
        _fixedChallenge?.Length == digits
            ? _fixedChallenge
            : RandomNumberGenerator.GetHexString(digits, lowercase: true);

    /// <summary>Counts one attempt, and says whether it gets in.</summary>
    public bool Admit(bool isRight)
    {
        if (!LockOut.IsRunning)
        {
            _wrongInARow = isRight ? 0 : _wrongInARow + 1;
            if (isRight)
            {
                return true;
            }

            if (_wrongInARow == attemptsAllowed)
            {
                _wrongInARow = 0;
                LockOut.Start(LockOutTime);
            }
        }

        RefusedLogins++;
        return false;
    }
}
