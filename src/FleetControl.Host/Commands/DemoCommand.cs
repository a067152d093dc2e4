using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Rehearsing;
using FleetControl.Host.Serving;
using FleetControl.Storage;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl demo' serves the simulated demo venue, and recalls a scene on it.</summary>
internal sealed class DemoCommand(Terminal terminal)
{
    private readonly Option<string> _urls = CommonOptions.Urls();
    private readonly Option<bool> _once = new("--once")
    {
        Description = "Stop after the recall instead of serving on.",
    };
    private readonly Option<bool> _json = CommonOptions.Json();

    public Command Create()
    {
        var command = new Command("demo", "Serve a simulated venue of 300 devices on loopback, and recall a scene.")
        {
            _urls,
            _once,
            _json,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static Task<Server> StartServerAsync(
        SimulatedVenue simulated,
        string scratchFolder,
        string urls,
        CancellationToken cancellation
    )
    {
        var options = new ServerOptions(simulated.VenueFolder, Path.Combine(scratchFolder, "data"), urls)
        {
            FaultInjector = new SimulatorFaultInjector(simulated),
        };
        return Server.StartAsync(options, cancellation);
    }

    private static void DescribeSimulation(TextWriter messages, SimulatedVenue simulated)
    {
        messages.WriteLine(
            $"Simulating {simulated.Fleet.Devices.Length} devices on real loopback sockets. "
                + $"They warm up and cool down {DemoVenue.Speed} times faster than real ones."
        );
        messages.WriteLine($"{DemoVenue.Faults.Length} of them have been broken on purpose.");
    }

    private static void SuggestNextSteps(TextWriter messages, Server server)
    {
        messages.WriteLine();
        messages.WriteLine($"The venue keeps running: open {server.Url} in a browser.");
        messages.WriteLine("Type 'mend all' here, and those that can will catch up by themselves.");
        messages.WriteLine("In another terminal, try 'fleetctl status --watch' or 'fleetctl recall blackout'.");
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        // With --json, the standard output is for the run's result.
        var json = parsed.GetValue(_json);
        var messages = json ? terminal.Error : terminal.Out;

        using var scratch = new ScratchFolder();
        await using var simulated = await DemoVenue.StartAsync(scratch.Path);
        DescribeSimulation(messages, simulated);

        var urls = parsed.GetRequiredValue(_urls);
        await using var server = await StartServerAsync(simulated, scratch.Path, urls, cancellation);
        using var client = new ServerClient(server.Url, token: null);
        messages.WriteLine($"The console of {server.Venue.Name} is at {server.Url}");
        messages.WriteLine();

        await RecallSceneAsync(client, json, cancellation);
        if (parsed.GetValue(_once))
        {
            return;
        }

        DemoVenue.InventHistory(server.Services.GetRequiredService<SampleStore>(), simulated);
        SuggestNextSteps(messages, server);
        await new FaultPrompt(simulated, terminal) { IsQuiet = json }.RunAsync(cancellation);
    }

    private async Task RecallSceneAsync(ServerClient client, bool json, CancellationToken cancellation)
    {
        var run = await client.PostAsync<RunDto>(ApiPath.Of($"scenes/{DemoVenue.Scene}/recall"), cancellation);
        await new RunFollower(terminal, client, json).FollowAsync(run, timeout: null, cancellation);
    }
}
