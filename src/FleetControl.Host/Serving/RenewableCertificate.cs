using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FleetControl.Domain.Errors;

namespace FleetControl.Host.Serving;

/// <summary>One HTTPS certificate, which follows its files for as long as they hold a good one.</summary>
internal sealed class RenewableCertificate
{
    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";

    private readonly CertificateFiles _files;
    private readonly X509Certificate2 _first;
    private volatile SslStreamCertificateContext _current;
    private string _stamp;

    /// <exception cref="InputException">The files hold no certificate with its key.</exception>
    public RenewableCertificate(CertificateFiles files)
    {
        _files = files;
        try
        {
            _stamp = files.ReadStamp();
            var (certificate, chain) = files.Load();
            _first = certificate;
            _current = SslStreamCertificateContext.Create(certificate, chain, offline: true);
        }
        catch (Exception failure) when (CertificateFiles.IsReadFailure(failure))
        {
            throw new InputException(
                $"The HTTPS certificate {files.CertificatePath} cannot be used: {failure.Message} "
                    + "Give a pfx file with its Password, or a PEM file with its KeyPath."
            );
        }
    }

    public string Path => _files.CertificatePath;

    /// <summary>What new connections get. Open ones may still use an earlier one, so none is disposed.</summary>
    public SslStreamCertificateContext Current => _current;

    /// <summary>Kestrel goes on choosing among the certificates that it read at the start.</summary>
    public bool StartedAs(X509Certificate? chosen) => chosen?.GetCertHashString() == _first.Thumbprint;

    /// <summary>If the files have changed and are bad, this throws and <see cref="Current"/> stays.</summary>
    /// <returns>False if the files are as they were.</returns>
    public bool Renew(DateTimeOffset now)
    {
        var stamp = _files.ReadStamp();
        if (stamp == _stamp)
        {
            return false;
        }

        var (certificate, chain) = _files.Load();
        if (FindFault(certificate, now) is { } fault)
        {
            certificate.Dispose();
            throw new CryptographicException(fault);
        }

        _current = SslStreamCertificateContext.Create(certificate, chain, offline: true);
        _stamp = stamp;
        return true;
    }

    private static string? FindFault(X509Certificate2 certificate, DateTimeOffset now)
    {
        if (now < certificate.NotBefore)
        {
            return "It is not valid yet.";
        }

        if (now > certificate.NotAfter)
        {
            return "It has expired.";
        }

        var usages = certificate.Extensions.OfType<X509EnhancedKeyUsageExtension>().FirstOrDefault();
        var isForServers = usages is null || usages.EnhancedKeyUsages[ServerAuthentication] is not null;
        return isForServers ? null : "It is not a certificate for a server.";
    }
}
