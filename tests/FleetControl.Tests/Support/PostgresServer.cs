using System.Net;
using System.Net.Sockets;
using FleetControl.Host.Rehearsing;

namespace FleetControl.Tests.Support;

/// <summary>A real PostgreSQL of a test's own, on loopback, so that the test may stop it.</summary>
internal sealed class PostgresServer : IAsyncDisposable
{
    public const string RequiredProgram = "initdb";
    public const string Password = "an-elephant-never-forgets";

    private const int MinPort = 20_000;
    private const int MaxPort = 32_000;

    private readonly ScratchFolder _folder = new();
    private readonly int _port = FindFreePort();

    public string ConnectionString =>
        $"Host=127.0.0.1;Port={_port};Database=postgres;Username=fleet;Password={Password}";

    public string Url => $"postgres://fleet:{Password}@127.0.0.1:{_port}/postgres?sslmode=disable";

    private string DataFolder => Path.Combine(_folder.Path, "data");

    /// <summary>From below the ports that the system hands out, which other tests' simulators are taking.</summary>
    public static int FindFreePort()
    {
        while (true)
        {
            using var listener = new TcpListener(IPAddress.Loopback, Random.Shared.Next(MinPort, MaxPort));
            try
            {
                listener.Start();
                return ((IPEndPoint)listener.LocalEndpoint).Port;
            }
            catch (SocketException)
            {
                // The port is taken: try another.
            }
        }
    }

    public async Task<PostgresServer> StartAsync()
    {
        if (!Directory.Exists(DataFolder))
        {
            await CreateDataFolderAsync();
        }

        var settings = $"-p {_port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c shared_buffers=16MB";
        await RunUnprivilegedAsync(
            "pg_ctl",
            "start",
            "--wait",
            "-D",
            DataFolder,
            "-l",
            $"{DataFolder}.log",
            "-o",
            settings
        );
        return this;
    }

    /// <summary>Stops it at once, as in a crash.</summary>
    public async Task StopAsync()
    {
        var isRunning = File.Exists(Path.Combine(DataFolder, "postmaster.pid"));
        if (isRunning)
        {
            await RunUnprivilegedAsync("pg_ctl", "stop", "--wait", "--mode=immediate", "-D", DataFolder);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _folder.Dispose();
    }

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private static Task<string> RunUnprivilegedAsync(string program, params string[] args)
    {
        if (!Environment.IsPrivilegedProcess)
        {
            return Programs.RunAsync(program, args);
        }

        return Programs.RunAsync(
            "setpriv",
            ["--reuid=postgres", "--regid=postgres", "--init-groups", Programs.Find(program)!, .. args]
        );
    }

    private async Task CreateDataFolderAsync()
    {
        var passwordFile = $"{DataFolder}.password";
        File.WriteAllText(passwordFile, Password);
        if (Environment.IsPrivilegedProcess)
        {
            await Programs.RunAsync("chown", ["-R", "postgres", _folder.Path]);
        }

        await RunUnprivilegedAsync(
            RequiredProgram,
            "--no-sync",
            "--locale=C",
            "--encoding=UTF8",
            "--username=fleet",
            "--auth=scram-sha-256",
            $"--pwfile={passwordFile}",
            DataFolder
        );
    }
}
