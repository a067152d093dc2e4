using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols;

/// <summary>What the families with a challenge and a digest share.</summary>
internal static class Logins
{
    [SuppressMessage("Security", "CA5351", Justification = "The devices' protocols prescribe MD5.")]
    public static string Md5(string text) => Convert.ToHexStringLower(MD5.HashData(Encoding.UTF8.GetBytes(text)));

    public static string Sha256(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    public static string PasswordOf(DeviceSpec device) =>
        device.Password?.GetPlainText()
        ?? throw Refused("the device asks for a password, and the device list has none");

    public static LinkException Refused(string what) =>
        new(
            FailureKind.WrongPassword,
            $"{what}. To avoid a lock-out it is not tried again for {Durations.Format(ConnectionState.RetryOfPassword)}; correct the device list, or run 'fleetctl retry'"
        );
}
