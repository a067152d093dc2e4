using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Access;

/// <summary>
/// Marks a route that also takes its token as <c>?token=</c>, for programs that can send no header. An address is
/// easily passed on, so only a route that reads may have this.
/// </summary>
internal sealed class TokenInAddress
{
    /// <summary>Null unless the request's route has this mark.</summary>
    public static string? ReadSecret(HttpContext http) =>
        http.GetEndpoint()?.Metadata.GetMetadata<TokenInAddress>() is null
            ? null
            : http.Request.Query["token"].FirstOrDefault();
}
