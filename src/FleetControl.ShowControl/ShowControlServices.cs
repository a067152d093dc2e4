using FleetControl.Application;
using FleetControl.ShowControl.Mqtt;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.ShowControl;

/// <summary>Puts the listeners for show-control cues into a host.</summary>
internal static class ShowControlServices
{
    public static IServiceCollection AddShowControl(this IServiceCollection services) =>
        services.AddSingleton<OscCues>().AddSingleton<ICueListener, OscListener>().AddMqtt();
}
