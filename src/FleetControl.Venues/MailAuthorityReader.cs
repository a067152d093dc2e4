using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Venues;

/// <summary>Reads the certificate of a mail server's private authority: as pasted, or from a file.</summary>
internal static class MailAuthorityReader
{
    private const int MaxFileBytes = 1024 * 1024;

    /// <returns>The certificates as PEM; null if a problem has been reported.</returns>
    public static string? Read(SourceText source, Problems problems)
    {
        try
        {
            var isPasted = PemCertificates.IsPem(source.Text);
            var content = isPasted ? Encoding.UTF8.GetBytes(source.Text) : ReadFile(source.Text);
            return string.Join('\n', Parse(content).Select(certificate => certificate.ExportCertificatePem()));
        }
        catch (Exception failure) when (IsBadInput(failure))
        {
            problems.Add(
                source.Location,
                "'ca' is neither a certificate nor a file that holds one. Paste the authority's certificate, "
                    + "from -----BEGIN CERTIFICATE----- to its END line, or give the full path of its file."
            );
            return null;
        }
    }

    private static bool IsBadInput(Exception failure) =>
        failure
            is IOException
                or UnauthorizedAccessException
                or ArgumentException
                or FormatException
                or CryptographicException;

    /// <summary>A device or a pipe has no length, and reading one might never end.</summary>
    private static byte[] ReadFile(string path)
    {
        var file = new FileInfo(path);
        var target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
        if (!Path.IsPathFullyQualified(path) || target.Length is 0 or > MaxFileBytes)
        {
            throw new IOException("It is not the full path of a small file.");
        }

        return File.ReadAllBytes(path);
    }

    /// <summary>Windows saves a single certificate without any text around it.</summary>
    private static X509Certificate2Collection Parse(byte[] content) =>
        PemCertificates.Parse(Encoding.UTF8.GetString(content)) ?? [X509CertificateLoader.LoadCertificate(content)];
}
