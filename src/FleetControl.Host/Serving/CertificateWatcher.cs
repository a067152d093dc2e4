using System.Net.Security;
using FleetControl.Actors;
using FleetControl.Domain.Text;

namespace FleetControl.Host.Serving;

/// <summary>
/// Gives new HTTPS connections a renewed certificate. Kestrel's own reloading would close the open ones, and leave the
/// port closed after a bad file.
/// </summary>
internal sealed partial class CertificateWatcher(
    ImmutableArray<RenewableCertificate> certificates,
    VenueSource venue,
    ILogger<CertificateWatcher> logger
) : BackgroundService
{
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(2);

    private readonly Dictionary<RenewableCertificate, string> _loggedProblems = [];

    /// <summary>Puts the current certificate in the place of the one that Kestrel has chosen.</summary>
    public static void UseCurrent(ImmutableArray<RenewableCertificate> all, SslServerAuthenticationOptions tls)
    {
        var chosen = tls.ServerCertificateContext?.TargetCertificate ?? tls.ServerCertificate;
        if (all.FirstOrDefault(certificate => certificate.StartedAs(chosen)) is { } renewable)
        {
            tls.ServerCertificate = null;
            tls.ServerCertificateContext = renewable.Current;
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(CheckInterval);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            foreach (var certificate in certificates)
            {
                Check(certificate);
            }
        }
    }

    private void Check(RenewableCertificate certificate)
    {
        try
        {
            if (certificate.Renew(TimeProvider.System.GetUtcNow()))
            {
                LogRenewed(venue.Current.Name, certificate.Path);
            }

            _loggedProblems.Remove(certificate);
        }
        catch (Exception failure) when (CertificateFiles.IsReadFailure(failure))
        {
            if (_loggedProblems.GetValueOrDefault(certificate) != failure.Message)
            {
                _loggedProblems[certificate] = failure.Message;
                LogRefused(certificate.Path, failure.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "{Venue} now uses the renewed HTTPS certificate in {Path}.")]
    private partial void LogRenewed(string venue, string path);

    [LoggerMessage(
        LogLevel.Warning,
        "The HTTPS certificate in {Path} cannot be used, so the old one stays until the files are put right: {Problem}"
    )]
    private partial void LogRefused(string path, string problem);
}
