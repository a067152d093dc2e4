namespace FleetControl.Host.Serving;

/// <summary>Sets up the ASP.NET Core host in which a <see cref="Server"/> runs.</summary>
internal static class ServerHost
{
    public static WebApplicationBuilder CreateBuilder(ListenAddresses addresses, IConfiguration settings)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory, ApplicationName = "fleetctl" }
        );
        builder.WebHost.UseKestrel(kestrel => kestrel.Configure(settings.GetSection("Kestrel")));
        builder.WebHost.UseUrls([.. addresses.All.Select(address => address.ToString())]);
        FollowRenewedCertificates(builder, settings.GetSection("Kestrel"));
        return builder;
    }

    private static void FollowRenewedCertificates(WebApplicationBuilder builder, IConfigurationSection settings)
    {
        var certificates = CertificateFiles
            .FindAll(settings)
            .Select(files => new RenewableCertificate(files))
            .ToImmutableArray();
        if (certificates.IsEmpty)
        {
            return;
        }

        builder.WebHost.ConfigureKestrel(kestrel =>
            kestrel.ConfigureHttpsDefaults(https =>
                https.OnAuthenticate = (_, tls) => CertificateWatcher.UseCurrent(certificates, tls)
            )
        );
        builder.Services.AddHostedService(services =>
            ActivatorUtilities.CreateInstance<CertificateWatcher>(services, certificates)
        );
    }
}
