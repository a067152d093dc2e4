using System.Diagnostics;
using FleetControl.Domain.Errors;

namespace FleetControl.Application.Revisions;

/// <summary>Lets the processes that share a folder take turns.</summary>
internal static class FolderLock
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <returns>Null in a folder that cannot be written, where nobody can be in the way.</returns>
    /// <exception cref="UnavailableException">Another process does not let go.</exception>
    public static async Task<IDisposable?> TakeAsync(string path)
    {
        var start = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(start) < Patience)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
            }
            catch (IOException) when (File.Exists(path))
            {
                await Task.Delay(RetryInterval);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                return null;
            }
        }

        throw new UnavailableException($"Another node is busy with {Path.GetDirectoryName(path)}. Try again.");
    }
}
