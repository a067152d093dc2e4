using FleetControl.Actors;
using FleetControl.Actors.View;
using FleetControl.Application.Revisions;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Storage;
using FleetControl.Venues;
using FleetControl.Venues.Copies;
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
    CueListeners cues,
    DeviceRegistryStore registry,
    LastGoodVenue lastGood,
    RevisionSync revisions,
    ILogger<VenueWatcher> logger
) : IDisposable
{
    private const int MaxProblemsLogged = 10;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    private readonly SemaphoreSlim _oneAtATime = new(1);

    /// <summary>The stamp of the files that were last applied, or found bad.</summary>
    private string _appliedStamp = "";

    /// <summary>For a start on the last good venue.</summary>
    public void ShowProblemsAtStart(ImmutableArray<Problem> problems)
    {
        LogStartedOnLastGood(Summarize(problems));
        view.ShowVenueProblems(problems);
    }

    /// <param name="appliedStamp">The stamp of the folder from before the running venue was read.</param>
    public Task WatchAsync(string appliedStamp, CancellationToken stopping)
    {
        _appliedStamp = appliedStamp;
        if (view.VenueProblems.IsEmpty)
        {
            revisions.NoteGood(venue.Folder, appliedStamp);
        }

        return Task.WhenAll(WatchFolderAsync(stopping), revisions.RunAsync(ApplyNowAsync, stopping));
    }

    /// <summary>For files that this server has just written whole, so that nobody waits for the next look.</summary>
    public Task ApplyNowAsync() => ReloadIfNewAsync(VenueFiles.GetChangeStamp(venue.Folder));

    /// <summary>Applies the folder, keeps it as a revision, and takes in what other nodes have changed.</summary>
    public async Task CatchUpAsync()
    {
        await ApplyNowAsync();
        if (await revisions.TrySyncAsync())
        {
            await ApplyNowAsync();
        }
    }

    public void Dispose() => _oneAtATime.Dispose();

    private static string Summarize(ImmutableArray<Problem> problems) =>
        string.Join(' ', problems.Take(MaxProblemsLogged));

    private async Task WatchFolderAsync(CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(PollInterval);
        var previousStamp = _appliedStamp;
        while (await timer.WaitForNextTickAsync(stopping))
        {
            // A file that is still being written changes between two looks.
            var stamp = VenueFiles.GetChangeStamp(venue.Folder);
            if (stamp == previousStamp)
            {
                await ReloadIfNewAsync(stamp);
            }

            previousStamp = stamp;
            await lastGood.SaveIfUnsavedAsync();
        }
    }

    private async Task ReloadIfNewAsync(string stamp)
    {
        await _oneAtATime.WaitAsync();
        try
        {
            if (stamp != _appliedStamp && await TryReloadAsync(stamp))
            {
                _appliedStamp = stamp;
            }
        }
        finally
        {
            _oneAtATime.Release();
        }
    }

    /// <returns>False if the edit was neither applied nor found bad, and is to be tried again.</returns>
    private async Task<bool> TryReloadAsync(string stamp)
    {
        var problems = new Problems();
        try
        {
            if (TryPrepareEdit(problems) is { } edited)
            {
                return await TryApplyAsync(edited, stamp);
            }
        }
        catch (StorageException failure)
        {
            cues.Configure(venue.Current);
            ShowWaitForStorage(failure);
            return false;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            problems.Add(new SourceLocation(venue.Folder), $"The folder cannot be read: {failure.Message}");
        }

        Refuse(problems.All);
        return true;
    }

    /// <returns>False if the files were saved again meanwhile, as by a capture, whose scene must not be lost.</returns>
    private async Task<bool> TryApplyAsync(Venue edited, string stamp)
    {
        var copy = VenueCopier.Copy(venue.Folder, edited.Name, stamp);
        var next = edited with { Fleet = await registry.RegisterAsync(edited.Fleet) };
        var isApplied = false;
        venue.Update(current =>
        {
            isApplied = VenueFiles.GetChangeStamp(venue.Folder) == stamp;
            return isApplied ? CalendarPlanner.Apply(next, current.CalendarStates) : current;
        });
        if (!isApplied)
        {
            cues.Configure(venue.Current);
            return false;
        }

        revisions.NoteGood(venue.Folder, stamp);
        gateway.ApplyVenue();
        LogApplied(next.Name, next.Fleet.Devices.Length);
        view.ShowVenueProblems([]);
        await lastGood.KeepAsync(copy);
        return true;
    }

    private void ShowWaitForStorage(StorageException failure)
    {
        var problem = new Problem(null, $"The edit is applied once the database is back. {failure.Message}");
        if (!view.VenueProblems.Contains(problem))
        {
            Refuse([problem]);
        }
    }

    private void Refuse(ImmutableArray<Problem> problems)
    {
        LogRefused(Summarize(problems));
        view.ShowVenueProblems(problems);
    }

    /// <summary>Reads the folder, and listens for cues where it says.</summary>
    /// <returns>Null if either has a problem.</returns>
    private Venue? TryPrepareEdit(Problems problems)
    {
        if (VenueReader.Read(venue.Folder, problems, venue.Current.IsUnfinished) is not { } edited)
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

    [LoggerMessage(
        LogLevel.Warning,
        "The venue's files cannot be used, so the server has started on the last good venue: {Problems}"
    )]
    private partial void LogStartedOnLastGood(string problems);

    [LoggerMessage(LogLevel.Information, "The files of {Venue} were read anew: {Devices} devices")]
    private partial void LogApplied(string venue, int devices);

    [LoggerMessage(
        LogLevel.Warning,
        "An edit of the venue was not applied, and the last good venue keeps running: {Problems}"
    )]
    private partial void LogRefused(string problems);
}
