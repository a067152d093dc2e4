using FleetControl.Domain.Changes;
using FleetControl.Venues;
using FleetControl.Venues.Editing;
using Microsoft.Extensions.Logging;

namespace FleetControl.Application.Revisions;

/// <summary>Runs the keeper, and tells of what it could not do and of what it has set aside.</summary>
internal sealed partial class RevisionSync(
    IRevisionKeeper keeper,
    SetAsideFiles setAside,
    AuditTrail audit,
    ILogger<RevisionSync> logger
)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>Why the folder and the revisions are not in step. Null if they are.</summary>
    public string? Problem { get; private set; }

    /// <summary>What is wrong with a folder or a database may pass, so the next look tries again.</summary>
    public static bool IsObstacle(Exception failure) => failure is not OutOfMemoryException;

    /// <param name="stamp">The folder's stamp from before it was found good.</param>
    public void NoteGood(string folder, string stamp)
    {
        try
        {
            var files = VenueDraft.Load(folder);
            if (files.Stamp == stamp && VenueFiles.GetChangeStamp(folder) == stamp)
            {
                keeper.NoteGood(files);
            }
        }
        catch (Exception failure) when (IsObstacle(failure))
        {
            Report(failure.Message);
        }
    }

    /// <returns>True if the folder was changed.</returns>
    public async Task<bool> TrySyncAsync()
    {
        try
        {
            var isChanged = await keeper.SyncAsync();
            Problem = null;
            return isChanged;
        }
        catch (Exception failure) when (IsObstacle(failure))
        {
            Report(failure.Message);
            return false;
        }
    }

    /// <param name="apply">Puts a changed folder into effect.</param>
    public async Task RunAsync(Func<Task> apply, CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(PollInterval);
        do
        {
            // A database that does not answer must not hold up a stop.
            if (await Task.Run(TrySyncAsync, stopping).WaitAsync(stopping))
            {
                await apply();
            }

            await TellOfSetAsideAsync().WaitAsync(stopping);
        } while (await timer.WaitForNextTickAsync(stopping));
    }

    private async Task TellOfSetAsideAsync()
    {
        try
        {
            foreach (var folder in setAside.ListUntold())
            {
                SetAsideFiles.NoteTold(folder);
                LogSetAside(folder);
                var place = $"{SetAsideFiles.FolderName}/{Path.GetFileName(folder)}";
                await audit.NoteAsync($"keep replaced venue files in {place}", new Caller("FleetControl"));
            }
        }
        catch (Exception failure) when (IsObstacle(failure))
        {
            Report(failure.Message);
        }
    }

    private void Report(string problem)
    {
        if (problem != Problem)
        {
            LogOutOfStep(problem);
        }

        Problem = problem;
    }

    [LoggerMessage(LogLevel.Warning, "The venue's folder and its revisions are not in step: {Problem}")]
    private partial void LogOutOfStep(string problem);

    [LoggerMessage(LogLevel.Warning, "Venue files that are in no revision were replaced, and are kept in {Folder}")]
    private partial void LogSetAside(string folder);
}
