using System.CommandLine;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Rehearsing;
using FleetControl.Simulator;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl simulate' stands in for a venue's devices, and takes faults from the keyboard.</summary>
internal sealed class SimulateCommand(Terminal terminal)
{
    private readonly Option<string> _venue = CommonOptions.Venue();
    private readonly Option<string?> _copyFolder = new("--out")
    {
        Description = "Where to write the rehearsal copy of the venue, if it needs one. Default: a temporary folder.",
        HelpName = "DIR",
    };
    private readonly Option<double> _speed = new("--speed")
    {
        Description = "Warm up and cool down this many times faster than the real devices.",
        DefaultValueFactory = _ => 1,
    };

    public Command Create()
    {
        var command = new Command(
            "simulate",
            "Stand in for a venue's devices, to rehearse without hardware. Type 'help' for the faults."
        )
        {
            _venue,
            _copyFolder,
            _speed,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var options = ReadSimulationOptions(parsed);
        var folder = parsed.GetRequiredValue(_venue);
        using var scratch = new ScratchFolder();
        var copy = new RehearsalCopy(folder, parsed.GetValue(_copyFolder) ?? scratch.Path, terminal.Out);
        await using var simulated = await SimulatedVenue.StartAsync(VenueLoader.Load(folder), folder, copy, options);

        var usesCopy = simulated.VenueFolder != folder;
        PrintInstructions(simulated, folder, usesCopy);
        if (usesCopy)
        {
            await PromptWhileMirroringAsync(simulated, copy, cancellation);
        }
        else
        {
            await new FaultPrompt(simulated, terminal).RunAsync(cancellation);
        }
    }

    private SimulationOptions ReadSimulationOptions(ParseResult parsed)
    {
        var speed = parsed.GetValue(_speed);
        if (double.IsNaN(speed) || speed < 1)
        {
            throw new InputException("--speed is 1 or more.");
        }

        return new SimulationOptions { TimeScale = 1 / speed };
    }

    private void PrintInstructions(SimulatedVenue simulated, string originalFolder, bool usesCopy)
    {
        terminal.WriteLine($"Simulating {Wording.Count(simulated.Fleet.Devices.Length, "device")}.");
        if (usesCopy)
        {
            terminal.Out.Write(
                "Their real links are not on this machine, so there is a copy of the venue that points here.\n"
                    + $"Go on editing scenes and jobs in {originalFolder}: the copy follows. "
                    + "After editing the device list, start the simulator again.\n"
            );
        }

        terminal.WriteLine("In another terminal, run:");
        terminal.WriteLine($"  fleetctl serve --venue {simulated.VenueFolder}");
    }

    private async Task PromptWhileMirroringAsync(
        SimulatedVenue simulated,
        RehearsalCopy copy,
        CancellationToken cancellation
    )
    {
        using var stopping = new CancellationTokenSource();
        var mirroring = copy.MirrorEditsAsync(stopping.Token);
        await new FaultPrompt(simulated, terminal).RunAsync(cancellation);
        await stopping.CancelAsync();
        await mirroring;
    }
}
