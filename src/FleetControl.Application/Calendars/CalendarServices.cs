using FleetControl.Actors;
using FleetControl.Application.Connections;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Application.Calendars;

/// <summary>Puts the reading of calendars, and the schedule's own feed, into a host.</summary>
internal static class CalendarServices
{
    /// <param name="copiesFolder">Where the last good copies are kept. It is this server's alone.</param>
    public static IServiceCollection AddCalendars(this IServiceCollection services, string copiesFolder) =>
        services
            .AddSingleton(provider => new CalendarFetcher(provider.GetRequiredService<VenueSource>().Folder))
            .AddSingleton(provider => new CalendarCopyStore(
                copiesFolder,
                provider.GetRequiredService<ConnectionBoard>()
            ))
            .AddSingleton<CalendarRefresher>()
            .AddSingleton<CalendarFollower>()
            .AddSingleton<ScheduleFeed>()
            .AddHostedService(provider => provider.GetRequiredService<CalendarFollower>());
}
