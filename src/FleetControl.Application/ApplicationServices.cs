using FleetControl.Application.Connections;
using FleetControl.Application.Editing;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Application;

/// <summary>Puts the use cases into a host.</summary>
internal static class ApplicationServices
{
    public static IServiceCollection AddUseCases(this IServiceCollection services) =>
        services
            .AddSingleton<Readiness>()
            .AddSingleton<CueListeners>()
            .AddSingleton<ConnectionBoard>()
            .AddSingleton<FleetQueries>()
            .AddSingleton<FleetCommands>()
            .AddSingleton<ActivityQueries>()
            .AddSingleton<UndoOperations>()
            .AddSingleton<DriftOperations>()
            .AddSingleton<SceneCapture>()
            .AddSingleton<DeviceVerifier>()
            .AddSingleton<JobOperations>()
            .AddSingleton<HealthOperations>()
            .AddSingleton<ReceiverOperations>()
            .AddSingleton<AuditTrail>()
            .AddSingleton<VenueEditor>()
            .AddSingleton<EntryEdits>()
            .AddSingleton<DeviceEdits>()
            .AddSingleton<DeviceImports>()
            .AddSingleton<VenueWatcher>();
}
