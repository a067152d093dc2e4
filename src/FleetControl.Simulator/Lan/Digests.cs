using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;

namespace FleetControl.Simulator.Lan;

/// <summary>The hashes that LAN logins use, in lower-case hex.</summary>
internal static class Digests
{
    [SuppressMessage("Security", "CA5351", Justification = "The protocols prescribe MD5.")]
    public static string Md5(string text) => Convert.ToHexStringLower(MD5.HashData(Encoding.UTF8.GetBytes(text)));

    public static string Sha256(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    public static bool AreEqual(string given, string expected) =>
        given.Equals(expected, StringComparison.OrdinalIgnoreCase);
}
