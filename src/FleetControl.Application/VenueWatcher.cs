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
    private const int MaxProblemsLogged = 10;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    /// <param name="appliedStamp">The stamp of the folder from before the running venue was read.</param>
    public async Task WatchAsync(string appliedStamp, CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(PollInterval);
        var previousStamp = appliedStamp;
        while (await timer.WaitForNextTickAsync(stopping))
        {
            // A file that is still being written changes between two looks.
            var stamp = VenueFiles.GetChangeStamp(venue.Folder);
            if (stamp == previousStamp && stamp != appliedStamp)
            {
                appliedStamp = stamp;
                Reload();
            }

            previousStamp = stamp;
        }
    }

    private void Reload()
    {
        var problems = new Problems();
        try
        {
            venue.Update(current => TryPrepareEdit(problems) ?? current);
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
            LogRefused(string.Join(' ', problems.All.Take(MaxProblemsLogged)));
        }

        view.ShowVenueProblems(problems.All);
    }

    /// <summary>Reads the folder, and listens for cues where it says.</summary>
    /// <returns>Null if either has a problem.</returns>
    private Venue? TryPrepareEdit(Problems problems)
    {
        if (VenueReader.Read(venue.Folder, problems) is not { } edited)
        {
            return null;
        }

        if (cues.Configure(edited) is { } problem)
        {
            problems.Add(problem.Location, problem.Message);
            return null;
        }

        return edited;
    }

    [LoggerMessage(LogLevel.Information, "The files of {Venue} were read anew: {Devices} devices")]
    private partial void LogApplied(string venue, int devices);

    [LoggerMessage(
        LogLevel.Warning,
        "An edit of the venue was not applied, and the last good venue keeps running: {Problems}"
    )]
    private partial void LogRefused(string problems);
}
