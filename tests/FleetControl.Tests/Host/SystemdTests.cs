using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Hosting;
using FleetControl.Actors.View;
using FleetControl.Host.Serving;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.Host;

/// <summary>What the server tells systemd, heard on a real socket.</summary>
public sealed class SystemdTests
{
    private const string Ping = "WATCHDOG=1";

    [NeedsFact("systemd-analyze")]
    public async Task The_program_reports_ready_once_it_runs_and_stopping_when_it_is_told_to()
    {
        using var folder = new VenueFolder("id,model,link\nunit,panasonic-pt-d4000,tcp://127.0.0.1:1");
        using var socket = new NotifySocket(folder["notify"]);
        using var process = StartProgram(folder, socket);
        try
        {
            await socket.WaitForAsync("READY=1");
            await socket.WaitForAsync(Ping, socket.Count(Ping) + 2);
            await Programs.RunAsync("sh", ["-c", $"kill {process.Id}"]);
            await process.WaitForExitAsync().WaitAsync(Eventually.Timeout);
            await socket.WaitForAsync("STOPPING=1");
        }
        finally
        {
            process.Kill();
        }

        string[] expected =
        [
            "STATUS=Reading the venue and opening its database.",
            "STATUS=Recovering the desired state.",
            "STATUS=Test is running with 1 device.",
            "READY=1",
            "STOPPING=1",
        ];
        Assert.Equal(expected, socket.Messages.Where(message => message != Ping));
        Assert.Equal(0, process.ExitCode);
    }

    [NeedsFact("systemd-analyze")]
    public async Task A_start_that_waits_for_its_database_says_so_and_is_not_ready()
    {
        using var folder = new VenueFolder();
        using var socket = new NotifySocket($"@fleetctl-{Guid.NewGuid():N}");
        using var closedPort = new Socket(SocketType.Stream, ProtocolType.Tcp);
        closedPort.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var port = ((IPEndPoint)closedPort.LocalEndPoint!).Port;
        using var process = StartProgram(folder, socket, "--postgres", $"Host=127.0.0.1;Port={port};Database=fleet");
        try
        {
            await Eventually.True(() =>
                socket.Messages.Any(message => message.EndsWith("Waiting for it.", StringComparison.Ordinal))
            );
            await socket.WaitForAsync(Ping, socket.Count(Ping) + 2);
        }
        finally
        {
            process.Kill();
        }

        Assert.Equal(0, socket.Count("READY"));
    }

    [NeedsFact("systemd-analyze")]
    public async Task A_second_host_in_a_process_is_reported_ready_with_no_stop_between()
    {
        using var socket = new NotifySocket($"@fleetctl-{Guid.NewGuid():N}");
        await using var systemd = new SystemdService(new SystemdSettings(socket.Name, null), TextWriter.Null);
        await using var venue = new TestVenue().AddDevice("unit", "panasonic-pt-d4000");

        for (var hosts = 1; hosts <= 2; hosts++)
        {
            await venue.StartAsync();
            using var reporter = new SystemdHostReporter(systemd, venue.Server.Services);
            await reporter.StartAsync(CancellationToken.None);
            await socket.WaitForAsync("READY=1", hosts);
            await venue.StopAsync();
        }

        Assert.Equal(0, socket.Count("STOPPING"));
    }

    [NeedsFact("systemd-analyze")]
    public async Task The_watchdog_is_not_pinged_while_the_actors_do_not_answer()
    {
        await using var venue = await new TestVenue().AddDevice("unit", "panasonic-pt-d4000").StartAsync();
        var view = venue.Server.Services.GetRequiredService<ActorRegistry>().Get<ViewUpdaterActor>();
        await view.GracefulStop(Eventually.Timeout);
        using var dead = new NotifySocket($"@fleetctl-{Guid.NewGuid():N}");
        using var hostless = new NotifySocket($"@fleetctl-{Guid.NewGuid():N}");
        var watchdog = TimeSpan.FromMilliseconds(200);
        await using var systemd = new SystemdService(new SystemdSettings(dead.Name, watchdog), TextWriter.Null);
        using var reporter = new SystemdHostReporter(systemd, venue.Server.Services);
        await reporter.StartAsync(CancellationToken.None);
        await dead.WaitForAsync("READY=1");
        var pingsBefore = dead.Count(Ping);

        await using var other = new SystemdService(new SystemdSettings(hostless.Name, watchdog), TextWriter.Null);
        await hostless.WaitForAsync(Ping, 8);

        // One ping may have been on its way.
        Assert.InRange(dead.Count(Ping) - pingsBefore, 0, 1);
    }

    [Theory]
    [InlineData("60000000", "0")]
    [InlineData("0", null)]
    [InlineData("soon", null)]
    public void A_watchdog_for_another_process_or_without_a_time_is_ignored(string microseconds, string? process)
    {
        var variables = new Dictionary<string, string?>
        {
            ["NOTIFY_SOCKET"] = "@test",
            ["WATCHDOG_USEC"] = microseconds,
            ["WATCHDOG_PID"] = process,
        };

        Assert.Null(SystemdSettings.Read(variables.GetValueOrDefault)!.Watchdog);
    }

    private static Process StartProgram(VenueFolder folder, NotifySocket socket, params string[] options)
    {
        var program = ServerProcess.Program;
        string[] args = [program, "serve", "--venue", folder.Path, "--urls", "http://127.0.0.1:0", .. options];
        var start = new ProcessStartInfo("dotnet", args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["NOTIFY_SOCKET"] = socket.Name,
                ["WATCHDOG_USEC"] = "400000",
                ["WATCHDOG_PID"] = null,
            },
        };
        return Process.Start(start)!;
    }
}
