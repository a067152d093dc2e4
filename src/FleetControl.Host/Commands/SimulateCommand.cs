using System.CommandLine;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Rehearsing;
using FleetControl.Simulator;

namespace FleetControl.Host.Commands;

internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = Options.Venue();
        var copyFolder = new Option<string?>("--out")
        {
            Description =
                "Where to write the rehearsal copy of the venue, if it needs one. Default: a temporary folder.",
            HelpName = "DIR",
        };
        var speed = new Option<double>("--speed")
        {
            Description = "Warm up and cool down this many times faster than the real devices.",
            DefaultValueFactory = _ => 1,
        };
        var command = new Command(
            "simulate",
            "Stand in for a venue's devices, to rehearse without hardware. Type 'help' for the faults."
        )
        {
            folder,
            copyFolder,
            speed,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var options = parsed.GetValue(speed) is >= 1 and var factor
                    ? new SimulationOptions { TimeScale = 1 / factor }
                    : throw new InputException("--speed is 1 or more.");
                var path = parsed.GetRequiredValue(folder);
                using var scratch = new ScratchFolder();
                var copy = new RehearsalCopy(path, parsed.GetValue(copyFolder) ?? scratch.Path, terminal.Out);
                await using var stage = await SimulatedVenue.SetAsync(Options.ReadVenue(path), path, copy, options);
                var isCopied = stage.VenueFolder != path;
                terminal.Line($"Simulating {Wording.Count(stage.Fleet.Devices.Length, "device")}.");
                terminal.Line(
                    isCopied
                        ? $"Their real links are not on this machine, so there is a copy of the venue that points here.\n"
                            + $"Go on editing scenes and jobs in {path}: the copy follows. After editing the device list, start the simulator again.\nIn another terminal, run:"
                        : "In another terminal, run:"
                );
                terminal.Line($"  fleetctl serve --venue {stage.VenueFolder}");

                using var stopping = new CancellationTokenSource();
                var following = isCopied ? copy.FollowAsync(stopping.Token) : Task.CompletedTask;
                await new FaultPrompt(stage, terminal).RunAsync(cancellation);
                await stopping.CancelAsync();
                await following;
            }
        );
        return command;
    }
}
