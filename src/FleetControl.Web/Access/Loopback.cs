using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Access;

/// <summary>Loopback needs no login, so a page from another site must not be able to use the operator's browser to reach it.</summary>
internal static class Loopback
{
    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host.Trim('[', ']'), out var address) && IPAddress.IsLoopback(address));

    public static IApplicationBuilder UseSameSiteOnly(this IApplicationBuilder app) => app.Use((http, next) =>
    {
        var request = http.Request;
        var isForeignPage = request.Headers.Origin is [var origin, ..] && !string.Equals(origin, $"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase);

        // A name that is not ours may have been pointed at this machine by the page's own site.
        return isForeignPage || (request.Host.HasValue && !IsLoopback(request.Host.Host))
            ? Results.Problem("Requests from a page of another site, or under another host name, are refused.", statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(http)
            : next(http);
    });
}
