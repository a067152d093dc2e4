using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Access;

/// <summary>Holds on to the host's whole request pipeline, for the <see cref="TabletServer"/>.</summary>
internal sealed class PipelineCapture : IStartupFilter
{
    /// <summary>Null until the host has started.</summary>
    public RequestDelegate? Pipeline { get; private set; }

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
        app =>
        {
            app.Use(Capture);
            next(app);
        };

    private RequestDelegate Capture(RequestDelegate pipeline)
    {
        Pipeline = pipeline;
        return pipeline;
    }
}
