using System.Net;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Access;

/// <summary>
/// Counts wrong tokens by the address that sent them. A right token always works, so that a stranger cannot lock the
/// show out.
/// </summary>
internal sealed class WrongTokenLimiter : IDisposable
{
    public const string OverLimitMessage = "Too many wrong tokens. Try again in a minute.";

    private const int MaxPerMinute = 10;

    private readonly PartitionedRateLimiter<HttpContext> _limiter = PartitionedRateLimiter.Create<
        HttpContext,
        IPAddress
    >(PartitionBySender);

    /// <summary>Counts one wrong token against the request's sender. False if the sender is over the limit.</summary>
    public bool TryCount(HttpContext http)
    {
        using var lease = _limiter.AttemptAcquire(http);
        return lease.IsAcquired;
    }

    public void Dispose() => _limiter.Dispose();

    private static RateLimitPartition<IPAddress> PartitionBySender(HttpContext http) =>
        RateLimitPartition.GetFixedWindowLimiter(
            http.Connection.RemoteIpAddress ?? IPAddress.None,
            _ => new FixedWindowRateLimiterOptions { PermitLimit = MaxPerMinute, Window = TimeSpan.FromMinutes(1) }
        );
}
