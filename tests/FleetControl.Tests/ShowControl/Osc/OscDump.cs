using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace FleetControl.Tests.ShowControl.Osc;

/// <summary>liblo's oscdump, in the place of a Companion: it keeps the latest message at each address.</summary>
internal sealed class OscDump : IDisposable
{
    private readonly ConcurrentDictionary<string, string> _latest = new();
    private readonly Process _process;

    private OscDump(int port)
    {
        Endpoint = new IPEndPoint(IPAddress.Loopback, port);
        _process = Process.Start(new ProcessStartInfo("oscdump", ["-L", $"{port}"]) { RedirectStandardOutput = true })!;
        _process.OutputDataReceived += (_, printed) => Keep(printed.Data);
        _process.BeginOutputReadLine();
    }

    public IPEndPoint Endpoint { get; }

    public static async Task<OscDump> StartAsync()
    {
        using var prober = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        var dump = new OscDump(FindFreePort());
        await Eventually.True(() =>
        {
            prober.Send(OscPackets.Message("/ready", 1), dump.Endpoint);
            return dump._latest.ContainsKey("/ready");
        });
        return dump;
    }

    /// <param name="address">What follows /fleet/answer/.</param>
    /// <param name="start">How its type tags and arguments begin, as oscdump prints them.</param>
    public Task ShowsAsync(string address, string start) =>
        Eventually.True(
            () => _latest.GetValueOrDefault($"/fleet/answer/{address}", "").StartsWith(start, StringComparison.Ordinal),
            $"{address} {start}"
        );

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }

    private static int FindFreePort()
    {
        using var socket = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)socket.Client.LocalEndPoint!).Port;
    }

    private void Keep(string? line)
    {
        if (line?.Split(' ', 3) is [_, var address, var arguments])
        {
            _latest[address] = arguments;
        }
    }
}
