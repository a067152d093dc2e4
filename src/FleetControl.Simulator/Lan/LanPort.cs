using System.Security.Cryptography;

namespace FleetControl.Simulator.Lan;

/// <summary>
/// What a device's LAN port keeps between connections.
/// <see cref="SimulationOptions.TimeScale"/> leaves its times alone: at 0 they would vanish.
/// </summary>
/// <param name="maxFailedLogins">This many wrong passwords in a row lock everybody out. Null never does.</param>
internal sealed class LanPort(LanAccess access, TimeProvider clock, int? maxFailedLogins = null)
{
    private static readonly TimeSpan LockoutDuration = TimeSpan.FromMinutes(3);

    private readonly Countdown _lockout = new(clock);
    private string? _fixedChallenge;
    private int _failedLoginsInARow;

    public TimeSpan IdleTimeout { get; init; } = TimeSpan.FromSeconds(30);

    public LanAccess Access { get; private set; } = access;

    public bool RequiresLogin => !string.IsNullOrEmpty(Access.Password);

    public int RefusedLogins { get; private set; }

    public bool IsLockedOut => _lockout.IsRunning;

    public TimeSpan RemainingLockout => _lockout.Remaining;

    /// <summary>Sets a front-panel setting of the port. False when the setting is not one of the port's.</summary>
    public bool TrySet(string setting, string value)
    {
        switch (setting)
        {
            case "password":
                Access = Access with { Password = value };
                return true;
            case "challenge":
                FixChallenge(value);
                return true;
            default:
                return false;
        }
    }

    public string CreateChallenge(int digits)
    {
        if (_fixedChallenge is not null && _fixedChallenge.Length == digits)
        {
            return _fixedChallenge;
        }

        return RandomNumberGenerator.GetHexString(digits, lowercase: true);
    }

    /// <summary>Counts one attempt, and says whether it gets in.</summary>
    public bool TryLogIn(bool isPasswordCorrect)
    {
        if (IsLockedOut)
        {
            RefusedLogins++;
            return false;
        }

        if (isPasswordCorrect)
        {
            _failedLoginsInARow = 0;
            return true;
        }

        RefusedLogins++;
        _failedLoginsInARow++;
        if (maxFailedLogins is { } limit && _failedLoginsInARow == limit)
        {
            _failedLoginsInARow = 0;
            _lockout.Start(LockoutDuration);
        }

        return false;
    }

    // A fixed challenge lets a published test vector be played.
    private void FixChallenge(string challenge)
    {
        if (!challenge.All(char.IsAsciiHexDigit))
        {
            throw new ArgumentException("A challenge is made of hex digits.");
        }

        _fixedChallenge = challenge;
    }
}
