using FleetControl.Actors;
using FleetControl.Actors.View;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues;
using Microsoft.Extensions.Logging;

namespace FleetControl.Application;

/// <summary>
/// Applies a saved venue file. It looks at the folder and does not wait for events, which network shares and editors
/// that save by renaming do not reliably send.
/// </summary>
internal sealed partial class VenueWatcher(
    VenueSource venue,
    FleetGateway gateway,
    FleetView view,
    ICueListener cues,
    ILogger<VenueWatcher> logger
)
{
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(500);

    /// <param name="applied">The stamp of the folder from before the running venue was read.</param>
    public async Task WatchAsync(string applied, CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(Pace);
        for (var seen = applied; await timer.WaitForNextTickAsync(stopping); )
        {
            // A file that is still being written changes between two looks.
            var stamp = VenueFiles.StampOf(venue.Folder);
            if (stamp == seen && stamp != applied)
            {
                applied = stamp;
                Reload();
            }

            seen = stamp;
        }
    }

    private void Reload()
    {
        var problems = new Problems();
        try
        {
            venue.Update(current =>
                VenueReader.Read(venue.Folder, problems) is { } next && CanListen(next, problems) ? next : current
            );
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            problems.Add(new SourceLocation(venue.Folder), $"The folder cannot be read: {failure.Message}");
        }

        if (problems.Count == 0)
        {
            gateway.ApplyVenue();
            LogApplied(venue.Current.Name, venue.Current.Fleet.Devices.Length);
        }
        else
        {
            LogRefused(string.Join(' ', problems.All.Take(10)));
        }

        view.ShowVenue(problems.All);
    }

    private bool CanListen(Venue next, Problems problems)
    {
        if (cues.Configure(next) is { } deaf)
        {
            problems.Add(deaf.Location, deaf.Message);
        }

        return problems.Count == 0;
    }

    [LoggerMessage(LogLevel.Information, "The files of {Venue} were read anew: {Devices} devices")]
    private partial void LogApplied(string venue, int devices);

    [LoggerMessage(
        LogLevel.Warning,
        "An edit of the venue was not applied, and the last good venue keeps running: {Problems}"
    )]
    private partial void LogRefused(string problems);
}
