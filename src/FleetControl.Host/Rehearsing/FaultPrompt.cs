using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Simulator;

namespace FleetControl.Host.Rehearsing;

/// <summary>Lets the user break and mend simulated devices by typing.</summary>
internal sealed class FaultPrompt(SimulatedVenue stage, Terminal terminal)
{
    public bool IsQuiet { get; init; }

    private static IEnumerable<string> Verbs =>
        Enum.GetValues<Fault>().Select(FaultNames.Of).Concat(["mend", "reset", "panel", "faults", "help", "quit"]);

    /// <summary>Until 'quit' or Ctrl+C. With no keyboard attached, until Ctrl+C.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        if (!IsQuiet)
        {
            terminal.Line("Type 'help' to see how to break things, and 'quit' or Ctrl+C to stop.");
        }

        try
        {
            // The console's reader blocks, and ignores cancellation.
            while (await Task.Run(terminal.In.ReadLine, CancellationToken.None).WaitAsync(cancellation) is { } line)
            {
                if (line.Trim() is "quit" or "exit")
                {
                    return;
                }

                terminal.Line(await AnswerAsync(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
            }

            await Task.Delay(Timeout.Infinite, cancellation);
        }
        catch (OperationCanceledException)
        {
            // Ctrl+C is how a rehearsal ends.
        }
    }

    private static string Help() =>
        string.Join(
            '\n',
            Enum.GetValues<Fault>()
                .Select(fault => (Usage: $"{FaultNames.Of(fault)} DEVICES", Text: FaultNames.Describe(fault)))
                .Append(("mend DEVICES", "Takes their faults away."))
                .Append(("reset DEVICES", "Back to factory settings, in standby."))
                .Append(
                    ("panel DEVICES input=dvi", "Changes a setting at the device, as someone with its remote would.")
                )
                .Append(("faults", "Lists what is broken."))
                .Select(entry => $"  {entry.Item1, -28}  {entry.Item2}")
                .Append(
                    "DEVICES is all, an id, a group or a pattern such as left-*. After a fault about time, a time such as 3s may follow."
                )
        );

    private async Task<string> AnswerAsync(string[] words)
    {
        try
        {
            return words switch
            {
                [] or ["help"] => Help(),
                ["faults"] => Faults(),
                ["mend", var selector] => await EachAsync(selector, "mended", id => stage.Simulation.MendAsync(id)),
                ["reset", var selector] => await EachAsync(selector, "reset", id =>
                    Task.Run(stage.Simulation.Device(id).FactoryReset)
                ),
                ["panel", var selector, var setting] when setting.Split('=') is [var name, var value] =>
                    await EachAsync(selector, setting, id =>
                        Task.Run(() => stage.Simulation.Device(id).Set(name, value))
                    ),
                [var name, var selector, .. { Length: <= 1 } time] when FaultNames.TryParse(name, out var fault) =>
                    await EachAsync(selector, name, id =>
                        stage.Simulation.BreakAsync(id, fault, time.Length == 0 ? null : Delay(time[0]))
                    ),
                [var verb, ..] when Verbs.Contains(verb) => $"That is not how '{verb}' is used. Type 'help'.",
                [var verb, ..] =>
                    $"{Wording.Quote(verb)} is not a word of the simulator. {Wording.Suggest(verb, Verbs)}",
            };
        }
        catch (Exception failure) when (failure is InputException or ArgumentException)
        {
            return failure.Message;
        }
    }

    private static TimeSpan Delay(string text) =>
        Durations.Parse(text) ?? throw new InputException($"Give a time such as {Durations.Examples}.");

    private async Task<string> EachAsync(string selector, string done, Func<string, Task> action)
    {
        var ids = InputException
            .Checked(problems => Selection.Parse(selector).In(stage.Fleet, problems))
            .ConvertAll(device => device.Id);
        await Task.WhenAll(ids.Select(action));
        return $"{(ids.Count > 5 ? Wording.Count(ids.Count, "device") : Wording.AllOf(ids))}: {done}";
    }

    private string Faults() =>
        string.Join(
            '\n',
            stage
                .Fleet.Devices.Select(device => (device.Id, Faults: stage.Simulation.FaultsOf(device.Id)))
                .Where(device => device.Faults.Count > 0)
                .Select(device => $"{device.Id}: {Wording.AllOf(device.Faults.Select(FaultNames.Of))}")
                .DefaultIfEmpty("Nothing is broken.")
        );
}
