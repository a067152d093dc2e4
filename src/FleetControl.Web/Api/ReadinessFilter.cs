using FleetControl.Application;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>Holds a request back until the server is ready, and answers <c>/healthz</c>.</summary>
internal sealed class ReadinessFilter(Readiness readiness) : IEndpointFilter
{
    public async Task<IResult> CheckAsync()
    {
        await readiness.CheckAsync();
        return Results.Ok(new { status = "ok" });
    }

    public async ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        await readiness.WaitAsync(context.HttpContext.RequestAborted);
        return await next(context);
    }
}
