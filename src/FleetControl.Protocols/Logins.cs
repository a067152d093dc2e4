using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols;

/// <summary>Helpers for the families that log in by answering a challenge with a digest.</summary>
internal static class Logins
{
    [SuppressMessage("Security", "CA5351", Justification = "The devices' protocols prescribe MD5.")]
    public static string HashMd5(string text) => Convert.ToHexStringLower(MD5.HashData(Encoding.UTF8.GetBytes(text)));

    public static string HashSha256(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <exception cref="LinkException">The device list gives no password.</exception>
    public static string RequirePassword(DeviceSpec device)
    {
        if (device.Password is null)
        {
            throw CreateFailure("the device asks for a password, and the device list has none");
        }

        return device.Password.GetPlainText();
    }

    public static LinkException CreateFailure(string reason) =>
        new(
            FailureKind.WrongPassword,
            $"{reason}. To avoid a lock-out it is not tried again for "
                + $"{Durations.Format(ConnectionState.PasswordRetryInterval)}; "
                + "correct the device list, or run 'fleetctl retry'"
        );
}
