using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.ShowControl.Mqtt;

/// <summary>Loads the certificates of a private authority.</summary>
internal static class BrokerAuthority
{
    private const int MaxFileBytes = 1024 * 1024;

    /// <param name="authority">PEM text, or the path of a PEM or DER file, from the venue's folder.</param>
    /// <exception cref="BrokerException">It cannot be read.</exception>
    public static X509Certificate2Collection Load(string authority, string venueFolder)
    {
        if (PemCertificates.Parse(authority) is { } pasted)
        {
            return pasted;
        }

        try
        {
            using var file = new BinaryReader(File.OpenRead(Path.Combine(venueFolder, authority)));
            var bytes = file.ReadBytes(MaxFileBytes);
            return PemCertificates.Parse(Encoding.UTF8.GetString(bytes))
                ?? new X509Certificate2Collection(X509CertificateLoader.LoadCertificate(bytes));
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or ArgumentException or CryptographicException)
        {
            throw new BrokerException(
                $"No certificate can be read from the file {Wording.Quote(authority)}. "
                    + "Put the authority's certificate there, or paste its text in place of the file's name."
            );
        }
    }
}
