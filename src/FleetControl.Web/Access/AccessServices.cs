using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Web.Access;

/// <summary>Registers what makes tokens and lets tablets in.</summary>
internal static class AccessServices
{
    public static IServiceCollection AddAccess(this IServiceCollection services) =>
        services
            .AddSingleton<TokenOperations>()
            .AddSingleton<PipelineCapture>()
            .AddSingleton<IStartupFilter>(provider => provider.GetRequiredService<PipelineCapture>())
            .AddSingleton<TabletListener>()
            .AddHostedService(provider => provider.GetRequiredService<TabletListener>());
}
