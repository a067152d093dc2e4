using System.Net;
using System.Net.Sockets;

namespace FleetControl.Links;

/// <summary>
/// Looks names up, each on a thread of its own. The system's call blocks, for seconds if a name has no owner, and
/// .NET's asynchronous form of it blocks a thread of the pool that every other device needs.
/// </summary>
/// <param name="lookUp">Blocks, and throws <see cref="SocketException"/> for a name that it cannot find.</param>
internal sealed class NameResolver(Func<string, IPAddress[]> lookUp)
{
    private const int MaxThreads = 1024;

    private static readonly SemaphoreSlim FreeThreads = new(MaxThreads);

    private readonly Lock _lock = new();
    private readonly Dictionary<string, Task<NameLookUp>> _running = [];

    public static NameResolver Default { get; } = new(Dns.GetHostAddresses);

    /// <summary>Never fails. Lines that want one name at the same time share one look-up.</summary>
    public Task<NameLookUp> ResolveAsync(string name)
    {
        lock (_lock)
        {
            if (!_running.TryGetValue(name, out var running))
            {
                running = Task.Run(() => RunAsync(name));
                _running.Add(name, running);
            }

            return running;
        }
    }

    private async Task<NameLookUp> RunAsync(string name)
    {
        await FreeThreads.WaitAsync();
        try
        {
            var addresses = await Task.Factory.StartNew(
                () => lookUp(name),
                CancellationToken.None,
                TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
                TaskScheduler.Default
            );
            return new NameLookUp(addresses, addresses.Length == 0 ? SocketError.NoData : SocketError.Success);
        }
        catch (Exception failure) when (failure is SocketException or ArgumentException)
        {
            return new NameLookUp([], (failure as SocketException)?.SocketErrorCode ?? SocketError.HostNotFound);
        }
        finally
        {
            FreeThreads.Release();
            lock (_lock)
            {
                _running.Remove(name);
            }
        }
    }
}

/// <summary>The addresses of a name, or the reason why there are none.</summary>
internal sealed record NameLookUp(IPAddress[] Addresses, SocketError Error);
