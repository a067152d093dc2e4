using FleetControl.Application.Editing;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace FleetControl.Web.Api;

/// <summary>An entry's version as HTTP has it: <c>ETag</c>, <c>If-Match</c> and <c>If-None-Match: *</c>.</summary>
internal static class EditHeaders
{
    public static void SetVersion(this HttpContext http, string version) =>
        http.Response.Headers.ETag = $"\"{version}\"";

    /// <returns>What to give to <see cref="EntryVersion.Require"/>.</returns>
    public static string? GetExpectedVersion(this HttpContext http)
    {
        var headers = http.Request.Headers;
        if (headers.IfNoneMatch == EntryVersion.Any)
        {
            return EntryVersion.Absent;
        }

        return headers.ContainsKey(HeaderNames.IfMatch)
            ? string.Join(',', headers.GetCommaSeparatedValues(HeaderNames.IfMatch))
            : null;
    }
}
