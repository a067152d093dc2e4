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
        return builder;
    }
}
