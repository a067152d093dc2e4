using System.Net;
using System.Net.Sockets;
using FleetControl.Host.Rehearsing;

namespace FleetControl.Tests.Support;

/// <summary>A real PostgreSQL of a test's own, on loopback, so that the test may stop it.</summary>
internal sealed class PostgresServer : IAsyncDisposable
{
    public const string Program = "initdb";
    public const string Password = "an-elephant-never-forgets";

    private readonly ScratchFolder _folder = new();
    private readonly int _port = FreePort();

    public string ConnectionString =>
        $"Host=127.0.0.1;Port={_port};Database=postgres;Username=fleet;Password={Password}";

    public string Url => $"postgres://fleet:{Password}@127.0.0.1:{_port}/postgres?sslmode=disable";

    private string Data => Path.Combine(_folder.Path, "data");

    /// <summary>From below the ports that the system hands out, which the simulators of other tests are taking.</summary>
    public static int FreePort()
    {
        while (true)
        {
            using var listener = new TcpListener(IPAddress.Loopback, Random.Shared.Next(20_000, 32_000));
            try
            {
                listener.Start();
                return ((IPEndPoint)listener.LocalEndpoint).Port;
            }
            catch (SocketException) { }
        }
    }

    public async Task<PostgresServer> StartAsync()
    {
        if (!Directory.Exists(Data))
        {
            File.WriteAllText($"{Data}.password", Password);
            await (
                Environment.IsPrivilegedProcess
                    ? Programs.RunAsync("chown", ["-R", "postgres", _folder.Path])
                    : Task.CompletedTask
            );
            await RunAsync(
                Program,
                "--no-sync",
                "--locale=C",
                "--encoding=UTF8",
                "--username=fleet",
                "--auth=scram-sha-256",
                $"--pwfile={Data}.password",
                Data
            );
        }

        await RunAsync(
            "pg_ctl",
            "start",
            "--wait",
            "-D",
            Data,
            "-l",
            $"{Data}.log",
            "-o",
            $"-p {_port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c shared_buffers=16MB"
        );
        return this;
    }

    /// <summary>As in a crash.</summary>
    public Task StopAsync() =>
        File.Exists(Path.Combine(Data, "postmaster.pid"))
            ? RunAsync("pg_ctl", "stop", "--wait", "--mode=immediate", "-D", Data)
            : Task.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _folder.Dispose();
    }

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private static Task<string> RunAsync(string program, params string[] args) =>
        Environment.IsPrivilegedProcess
            ? Programs.RunAsync(
                "setpriv",
                ["--reuid=postgres", "--regid=postgres", "--init-groups", Programs.Find(program)!, .. args]
            )
            : Programs.RunAsync(program, args);
}
