using System.Net;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace FleetControl.Web.Access;

/// <summary>
/// A second Kestrel in front of the host's own pipeline. Unlike a reload of the first one's endpoints, it reports a
/// failure to whoever starts it, leaves --urls and the certificates alone, and marks each request that it receives.
/// </summary>
internal sealed class TabletServer : IHttpApplication<HttpContext>, IAsyncDisposable
{
    private readonly KestrelServer _kestrel;
    private readonly IHttpContextFactory _contexts;
    private readonly RequestDelegate _pipeline;

    private TabletServer(IPEndPoint address, RequestDelegate pipeline, IServiceProvider services)
    {
        var hostOptions = services.GetRequiredService<IOptions<KestrelServerOptions>>().Value;
        var options = new KestrelServerOptions { ApplicationServices = services };
        options.Limits.MaxRequestBodySize = hostOptions.Limits.MaxRequestBodySize;
        options.Listen(address, listener => listener.Protocols = HttpProtocols.Http1);

        var sockets = ActivatorUtilities.CreateInstance<SocketTransportFactory>(services);
        _kestrel = new KestrelServer(Options.Create(options), sockets, services.GetRequiredService<ILoggerFactory>());
        _contexts = services.GetRequiredService<IHttpContextFactory>();
        _pipeline = pipeline;
    }

    public static bool HasReceived(HttpContext http) => http.Features.Get<TabletServer>() is not null;

    /// <exception cref="IOException">The address is taken.</exception>
    /// <exception cref="System.Net.Sockets.SocketException">It is not this machine's.</exception>
    public static async Task<TabletServer> StartAsync(
        IPEndPoint address,
        RequestDelegate pipeline,
        IServiceProvider services
    )
    {
        var server = new TabletServer(address, pipeline, services);
        await server._kestrel.StartAsync(server, CancellationToken.None);
        return server;
    }

    public HttpContext CreateContext(IFeatureCollection contextFeatures)
    {
        contextFeatures.Set(this);
        return _contexts.Create(contextFeatures);
    }

    public Task ProcessRequestAsync(HttpContext context) => _pipeline(context);

    public void DisposeContext(HttpContext context, Exception? exception) => _contexts.Dispose(context);

    /// <summary>Ends the connections at once, since a tablet's console would never close its own.</summary>
    public async ValueTask DisposeAsync()
    {
        await _kestrel.StopAsync(new CancellationToken(canceled: true));
        _kestrel.Dispose();
    }
}
