using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;

namespace FleetControl.Domain.Venues;

/// <summary>Reads certificates from PEM text, also where pasting it into one line has lost its line ends.</summary>
internal static partial class PemCertificates
{
    public static bool IsPem(string text) => text.Contains("-----BEGIN", StringComparison.Ordinal);

    /// <returns>Null if it has none, or one is damaged.</returns>
    public static X509Certificate2Collection? Parse(string text)
    {
        var certificates = new X509Certificate2Collection();
        try
        {
            foreach (Match block in BlockPattern().Matches(text))
            {
                var bytes = Convert.FromBase64String(block.Groups["base64"].Value);
                certificates.Add(X509CertificateLoader.LoadCertificate(bytes));
            }
        }
        catch (Exception failure) when (failure is FormatException or CryptographicException)
        {
            return null;
        }

        return certificates.Count == 0 ? null : certificates;
    }

    [GeneratedRegex("-----BEGIN CERTIFICATE-----(?<base64>[^-]*)-----END CERTIFICATE-----")]
    private static partial Regex BlockPattern();
}
