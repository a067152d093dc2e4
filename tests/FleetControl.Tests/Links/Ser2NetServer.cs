using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using FleetControl.Simulator;
using FleetControl.Simulator.Transports;

namespace FleetControl.Tests.Links;

/// <summary>The real ser2net on 127.0.0.1, in front of a simulated device on a pseudo-terminal.</summary>
internal sealed class Ser2NetServer : IAsyncDisposable
{
    public const string RequiredProgram = "ser2net";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();
    private readonly Process _process;

    private Ser2NetServer(string model, string accepter, string banner)
    {
        var portPath = Path.Combine(_folder.FullName, "port");
        Device = SimulatedLine.CreateOnPseudoTerminal(
            [SimulatedModels.Create("unit", model, null, new())],
            new(),
            portPath
        );
        using (var free = new ReservedPort(new IPEndPoint(IPAddress.Loopback, 0)))
        {
            Port = free.Endpoint.Port;
        }

        var bannerOption = banner.Length == 0 ? "" : $"  options:\n    banner: {banner}\n";
        var configPath = Path.Combine(_folder.FullName, "ser2net.yaml");
        File.WriteAllText(
            configPath,
            $"connection: &unit\n  accepter: {accepter},127.0.0.1,{Port}\n"
                + $"  connector: serialdev(nouucplock),{portPath},9600n81,local\n{bannerOption}"
        );
        var start = new ProcessStartInfo(Programs.Find(RequiredProgram) ?? RequiredProgram, ["-n", "-c", configPath])
        {
            RedirectStandardError = true,
        };
        _process = Process.Start(start)!;
    }

    public SimulatedLine Device { get; }

    public int Port { get; }

    public static async Task<Ser2NetServer> StartAsync(string model, string accepter = "tcp", string banner = "")
    {
        var server = new Ser2NetServer(model, accepter, banner);

        // A trial connection would keep the port busy for a moment.
        await Eventually.True(server.IsListening);
        return server;
    }

    public async ValueTask DisposeAsync()
    {
        _process.Kill();
        await _process.WaitForExitAsync();
        _process.Dispose();
        await Device.DisposeAsync();
        _folder.Delete(recursive: true);
    }

    private bool IsListening() =>
        IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Any(listener => listener.Port == Port);
}
