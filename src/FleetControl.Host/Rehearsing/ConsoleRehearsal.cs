using FleetControl.Actors;
using FleetControl.Application;
using FleetControl.Domain.Errors;
using FleetControl.Host.Serving;
using FleetControl.Simulator;

namespace FleetControl.Host.Rehearsing;

/// <summary>
/// The rehearsal that the console starts. It has a database of its own, so that nothing asked of a simulated device is
/// ever replayed to a real one.
/// </summary>
internal sealed class ConsoleRehearsal(VenueSource venue) : IRehearsal, IAsyncDisposable
{
    private const string AnyLoopbackPort = "http://127.0.0.1:0";

    /// <summary>How many times faster than real ones its devices warm up and cool down.</summary>
    private const double Speed = 10;

    private readonly SemaphoreSlim _oneAtATime = new(1);

    private ScratchFolder? _scratch;
    private SimulatedVenue? _simulated;
    private Server? _server;
    private CancellationTokenSource? _stopping;
    private Task _mirroring = Task.CompletedTask;

    public string? Url { get; private set; }

    public async Task StartAsync()
    {
        await _oneAtATime.WaitAsync();
        try
        {
            await EndAsync();
            await Task.Run(BeginAsync);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UnavailableException($"The rehearsal could not be started: {failure.Message}");
        }
        finally
        {
            if (Url is null)
            {
                await EndAsync();
            }

            _oneAtATime.Release();
        }
    }

    public async Task StopAsync()
    {
        await _oneAtATime.WaitAsync();
        try
        {
            await EndAsync();
        }
        finally
        {
            _oneAtATime.Release();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _oneAtATime.Dispose();
    }

    private async Task BeginAsync()
    {
        _scratch = new ScratchFolder();
        var copy = new RehearsalCopy(venue.Folder, Path.Combine(_scratch.Path, "venue"), TextWriter.Null);
        var simulation = new SimulationOptions { TimeScale = 1 / Speed };
        _simulated = await SimulatedVenue.StartApartAsync(venue.Current, copy, simulation);

        var options = new ServerOptions(copy.Folder, Path.Combine(_scratch.Path, "data"), AnyLoopbackPort)
        {
            FaultInjector = new SimulatorFaultInjector(_simulated),
            IsBesideRealVenue = true,
        };
        _server = await Server.StartAsync(options, CancellationToken.None);
        _stopping = new CancellationTokenSource();
        _mirroring = copy.MirrorEditsAsync(_stopping.Token);
        Url = _server.Url;
    }

    private async Task EndAsync()
    {
        Url = null;
        if (_stopping is not null)
        {
            await _stopping.CancelAsync();
            await _mirroring;
            _stopping.Dispose();
            _stopping = null;
        }

        if (_server is not null)
        {
            await _server.DisposeAsync();
            _server = null;
        }

        if (_simulated is not null)
        {
            await _simulated.DisposeAsync();
            _simulated = null;
        }

        _scratch?.Dispose();
        _scratch = null;
    }
}
