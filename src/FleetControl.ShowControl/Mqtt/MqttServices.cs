using FleetControl.Application.Connections;
using FleetControl.Domain.Venues;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.ShowControl.Mqtt;

/// <summary>Puts MQTT into a host.</summary>
internal static class MqttServices
{
    public static IServiceCollection AddMqtt(this IServiceCollection services) =>
        services
            .AddSingleton<StateDocuments>()
            .AddSingleton<MqttCues>()
            .AddSingleton<MqttInbox>()
            .AddSingleton<Func<MqttSettings, BrokerSession>>(provider =>
                settings => ActivatorUtilities.CreateInstance<BrokerSession>(provider, settings)
            )
            .AddHostedService<MqttService>();
}
