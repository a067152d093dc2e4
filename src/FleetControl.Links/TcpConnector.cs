using System.Net;
using System.Net.Sockets;
using FleetControl.Domain.Fleets;

namespace FleetControl.Links;

/// <summary>Opens the connections of one network line, and looks its name up when no known address works.</summary>
/// <param name="requireRight">Is awaited just before each attempt, as a look-up may have taken long.</param>
internal sealed class TcpConnector(
    LinkAddress.Network address,
    NameResolver resolver,
    TimeProvider clock,
    Func<ValueTask> requireRight
)
{
    private readonly IPAddress? _literal = IPAddress.TryParse(address.Host, out var parsed) ? parsed : null;
    private readonly HostAddresses _host = new(address.Host, resolver, clock);

    /// <exception cref="IOException">The message names the step that failed.</exception>
    public async Task<ILink> OpenAsync()
    {
        if (_literal is not null)
        {
            return await ConnectAsync([_literal]);
        }

        var known = _host.Recall();
        if (known.Length == 0)
        {
            return await ConnectAsync(await _host.LookUpAsync());
        }

        try
        {
            return await ConnectAsync(known);
        }
        catch (IOException)
        {
            var found = await _host.LookUpAsync();
            var untried = found.Except(known).ToArray();
            if (untried.Length == 0)
            {
                throw;
            }

            return await ConnectAsync(untried);
        }
    }

    /// <summary>What took the connection did not answer as it should, so the name may have moved.</summary>
    public void RefreshAddress()
    {
        if (_literal is null)
        {
            _host.Refresh();
        }
    }

    private async Task<ILink> ConnectAsync(IPAddress[] candidates)
    {
        string? firstReason = null;
        foreach (var candidate in candidates)
        {
            await requireRight();
            using var deadline = new CancellationTokenSource(LinkChannel.ConnectTimeout, clock);
            try
            {
                return await TcpLink.OpenAsync(new IPEndPoint(candidate, address.Port), deadline.Token);
            }
            catch (Exception failure) when (failure is SocketException or OperationCanceledException)
            {
                var place = _literal is null ? $"{address.Line} at {candidate}" : address.Line;
                var error = (failure as SocketException)?.SocketErrorCode ?? SocketError.TimedOut;
                firstReason ??= LinkReasons.ConnectionFailed(place, error);
            }
        }

        throw new IOException(firstReason);
    }
}
