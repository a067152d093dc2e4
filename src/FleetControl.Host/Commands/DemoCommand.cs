using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Rehearsing;
using FleetControl.Host.Serving;
using FleetControl.Storage;

namespace FleetControl.Host.Commands;

internal static class DemoCommand
{
    public static Command Create(Terminal terminal)
    {
        var (urls, json) = (Options.Urls(), Options.Json());
        var once = new Option<bool>("--once") { Description = "Stop after the recall instead of serving on." };
        var command = new Command("demo", "Serve a simulated venue of 300 devices on loopback, and recall a scene.")
        {
            urls,
            once,
            json,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var say = parsed.GetValue(json) ? terminal.Error : terminal.Out;
                using var scratch = new ScratchFolder();
                await using var stage = await DemoVenue.SetAsync(scratch.Path);
                say.WriteLine(
                    $"Simulating {stage.Fleet.Devices.Length} devices on real loopback sockets. They warm up and cool down {DemoVenue.Speed} times faster than real ones."
                );
                say.WriteLine($"{DemoVenue.Faults.Length} of them have been broken on purpose.");

                var options = new ServerOptions(
                    stage.VenueFolder,
                    Path.Combine(scratch.Path, "data"),
                    parsed.GetRequiredValue(urls)
                )
                {
                    FaultInjector = new SimulatorFaultInjector(stage),
                };
                await using var server = await Server.StartAsync(options, cancellation);
                using var client = new ServerClient(server.Url, token: null);
                say.WriteLine($"The console of {server.Venue.Name} is at {server.Url}");
                say.WriteLine();

                var run = await client.SendAsync<RunDto>(
                    HttpMethod.Post,
                    ApiPath.Of($"scenes/{DemoVenue.Scene}/recall"),
                    cancellation
                );
                await new RunFollower(terminal, client, parsed.GetValue(json)).FollowAsync(
                    run,
                    timeout: null,
                    cancellation
                );
                if (!parsed.GetValue(once))
                {
                    DemoVenue.InventHistory(server.Services.GetRequiredService<SampleStore>(), stage);
                    say.WriteLine();
                    say.WriteLine($"The venue keeps running: open {server.Url} in a browser.");
                    say.WriteLine("Type 'mend all' here, and those that can will catch up by themselves.");
                    say.WriteLine("In another terminal, try 'fleetctl status --watch' or 'fleetctl recall blackout'.");
                    await new FaultPrompt(stage, terminal) { IsQuiet = parsed.GetValue(json) }.RunAsync(cancellation);
                }
            }
        );
        return command;
    }
}
