using FleetControl.Application;
using FleetControl.Domain.Venues;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.ShowControl.Dmx;

/// <summary>Puts the cues of a lighting desk into a host.</summary>
internal static class DmxServices
{
    public static IServiceCollection AddDmx(this IServiceCollection services) =>
        services
            .AddSingleton<DmxCueRunner>()
            .AddHostedService(provider => provider.GetRequiredService<DmxCueRunner>())
            .AddSingleton<ICueListener>(provider => new DmxListener(input => OpenReceiver(provider, input)));

    private static DmxReceiver OpenReceiver(IServiceProvider provider, DmxInput input) =>
        ActivatorUtilities.CreateInstance<DmxReceiver>(provider, input);
}
