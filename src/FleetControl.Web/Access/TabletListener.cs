using System.Net;
using System.Net.Sockets;
using FleetControl.Application;
using FleetControl.Domain.Errors;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FleetControl.Web.Access;

/// <summary>Listens at one more address while the server runs, and again after its next start.</summary>
internal sealed partial class TabletListener(
    TabletAddressFile file,
    PipelineCapture capture,
    IServiceProvider services,
    TimeProvider clock,
    ILogger<TabletListener> logger
) : IHostedLifecycleService, IDisposable
{
    /// <summary>A machine often gets its address only some time after it has started the server.</summary>
    public static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(10);

    private readonly SemaphoreSlim _turn = new(1);
    private readonly PeriodicTimer _retryTimer = new(RetryInterval, clock);
    private Task _retrying = Task.CompletedTask;
    private TabletServer? _server;

    /// <summary>Null unless tablets can connect here now.</summary>
    public IPEndPoint? Address { get; private set; }

    /// <summary>Why the remembered address is not listened at.</summary>
    public string? Problem { get; private set; }

    /// <summary>Where the host itself listens.</summary>
    public IEnumerable<Uri> HostUrls =>
        services
            .GetRequiredService<IServer>()
            .Features.GetRequiredFeature<IServerAddressesFeature>()
            .Addresses.Select(url => new Uri(url));

    /// <exception cref="InputException">It cannot listen there, and all stays as it was.</exception>
    public Task ListenAsync(string addressText)
    {
        var address = MachineAddresses.Parse(addressText, HostUrls.First().Port);
        return InTurnAsync(() => address.Equals(Address) ? Task.CompletedTask : MoveToAsync(address));
    }

    public Task ForgetAsync() =>
        InTurnAsync(() =>
        {
            file.Write(null);
            return ReplaceAsync(server: null, address: null);
        });

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task StartedAsync(CancellationToken cancellationToken)
    {
        await InTurnAsync(ResumeAsync);
        _retrying = RetryAsync();
    }

    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        _retryTimer.Dispose();
        await _retrying;
        await InTurnAsync(() => ReplaceAsync(server: null, address: null));
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => _retryTimer.Dispose();

    private async Task InTurnAsync(Func<Task> change)
    {
        await _turn.WaitAsync();
        try
        {
            await change();
        }
        finally
        {
            _turn.Release();
        }
    }

    private async Task RetryAsync()
    {
        while (Problem is not null && await _retryTimer.WaitForNextTickAsync())
        {
            await InTurnAsync(ResumeAsync);
        }
    }

    private async Task ResumeAsync()
    {
        try
        {
            if (_server is null && file.Read() is { } address)
            {
                await ReplaceAsync(await OpenAsync(address), address);
            }
        }
        catch (Exception failure) when (failure is InputException or UnavailableException)
        {
            if (Problem != failure.Message)
            {
                LogNotListening(failure.Message);
            }

            Problem = failure.Message;
        }
    }

    private async Task MoveToAsync(IPEndPoint address)
    {
        var server = await OpenAsync(address);
        try
        {
            file.Write(address);
        }
        catch (UnavailableException)
        {
            await server.DisposeAsync();
            throw;
        }

        await ReplaceAsync(server, address);
    }

    private async Task<TabletServer> OpenAsync(IPEndPoint address)
    {
        try
        {
            return await TabletServer.StartAsync(address, capture.Pipeline!, services);
        }
        catch (SocketException failure) when (failure.SocketErrorCode == SocketError.AddressNotAvailable)
        {
            throw new InputException(
                $"This machine does not have the address {address.Address}. Check its network, or choose another."
            );
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            throw new InputException(
                $"Cannot listen at {address}: {failure.GetBaseException().Message}. Choose another address or port."
            );
        }
    }

    private async Task ReplaceAsync(TabletServer? server, IPEndPoint? address)
    {
        var replaced = _server;
        _server = server;
        Address = address;
        Problem = null;
        if (replaced is not null)
        {
            await replaced.DisposeAsync();
        }
    }

    [LoggerMessage(LogLevel.Warning, "Tablets cannot connect, and the server keeps trying: {Problem}")]
    private partial void LogNotListening(string problem);
}
