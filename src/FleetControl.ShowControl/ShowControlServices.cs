using FleetControl.ShowControl.Dmx;
using FleetControl.ShowControl.Mqtt;
using FleetControl.ShowControl.Osc;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.ShowControl;

/// <summary>Puts the listeners for show-control cues into a host.</summary>
internal static class ShowControlServices
{
    public static IServiceCollection AddShowControl(this IServiceCollection services) =>
        services.AddSingleton<SpeakingNode>().AddOsc().AddDmx().AddMqtt();
}
