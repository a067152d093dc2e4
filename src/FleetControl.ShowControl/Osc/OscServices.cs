using FleetControl.Application;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.ShowControl.Osc;

/// <summary>Puts OSC's cues and answers into a host.</summary>
internal static class OscServices
{
    public static IServiceCollection AddOsc(this IServiceCollection services) =>
        services
            .AddSingleton<OscCues>()
            .AddSingleton<OscAnswerSender>()
            .AddSingleton<OscCueAnswers>()
            .AddHostedService<OscSceneAnswers>()
            .AddSingleton<ICueListener, OscListener>();
}
