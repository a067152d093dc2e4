using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Simulator;

namespace FleetControl.Host.Rehearsing;

/// <summary>Lets the user break and mend simulated devices by typing.</summary>
internal sealed class FaultPrompt(SimulatedVenue simulated, Terminal terminal)
{
    /// <summary>A reply about more devices than this only counts them.</summary>
    private const int MaxDevicesNamed = 5;

    private const int HelpUsageWidth = 28;

    /// <summary>Leaves out the opening hint.</summary>
    public bool IsQuiet { get; init; }

    private static IEnumerable<string> Verbs =>
        Enum.GetValues<Fault>().Select(FaultNames.GetName).Concat(["mend", "reset", "panel", "faults", "help", "quit"]);

    /// <summary>Runs until 'quit' or Ctrl+C. With no keyboard attached, it runs until Ctrl+C.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        if (!IsQuiet)
        {
            terminal.WriteLine("Type 'help' to see how to break things, and 'quit' or Ctrl+C to stop.");
        }

        try
        {
            while (await ReadLineAsync(cancellation) is { } line)
            {
                if (line.Trim() is "quit" or "exit")
                {
                    return;
                }

                var reply = await ReplyToAsync(line);
                terminal.WriteLine(reply);
            }

            await Task.Delay(Timeout.Infinite, cancellation);
        }
        catch (OperationCanceledException)
        {
            // Ctrl+C is how a rehearsal ends.
        }
    }

    private static string Help()
    {
        string[] lines =
        [
            .. Enum.GetValues<Fault>().Select(FaultHelpLine),
            HelpLine("mend DEVICES", "Takes their faults away."),
            HelpLine("reset DEVICES", "Back to factory settings, in standby."),
            HelpLine("panel DEVICES input=dvi", "Changes a setting at the device, as someone with its remote would."),
            HelpLine("faults", "Lists what is broken."),
            "DEVICES is all, an id, a group or a pattern such as left-*. "
                + "After a fault about time, a time such as 3s may follow.",
        ];
        return string.Join('\n', lines);
    }

    private static string FaultHelpLine(Fault fault) =>
        HelpLine($"{FaultNames.GetName(fault)} DEVICES", FaultNames.Describe(fault));

    private static string HelpLine(string usage, string description) =>
        $"  {usage.PadRight(HelpUsageWidth)}  {description}";

    private static string ExplainMistake(string verb)
    {
        if (Verbs.Contains(verb))
        {
            return $"That is not how '{verb}' is used. Type 'help'.";
        }

        return $"{Wording.Quote(verb)} is not a word of the simulator. {Wording.Suggest(verb, Verbs)}";
    }

    private static TimeSpan? ParseDelay(string? text)
    {
        if (text is null)
        {
            return null;
        }

        return Durations.Parse(text) ?? throw new InputException($"Give a time such as {Durations.Examples}.");
    }

    /// <summary>The console's reader blocks and ignores cancellation, so it reads on another thread.</summary>
    private Task<string?> ReadLineAsync(CancellationToken cancellation) =>
        Task.Run(terminal.In.ReadLine, CancellationToken.None).WaitAsync(cancellation);

    private async Task<string> ReplyToAsync(string line)
    {
        var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        try
        {
            return words switch
            {
                [] or ["help"] => Help(),
                ["faults"] => ListFaults(),
                ["mend", var selector] => await MendAsync(selector),
                ["reset", var selector] => await ResetAsync(selector),
                ["panel", var selector, var setting] => await SetAtPanelAsync(selector, setting),
                [var verb, var selector] => await BreakAsync(verb, selector, delay: null),
                [var verb, var selector, var delay] => await BreakAsync(verb, selector, delay),
                [var verb, ..] => ExplainMistake(verb),
            };
        }
        catch (Exception failure) when (failure is InputException or ArgumentException)
        {
            return failure.Message;
        }
    }

    private Task<string> MendAsync(string selector) =>
        ApplyToDevicesAsync(selector, "mended", id => simulated.Simulation.ClearFaultsAsync(id));

    private Task<string> ResetAsync(string selector) =>
        ApplyToDevicesAsync(selector, "reset", id => Task.Run(simulated.Simulation.GetDevice(id).FactoryReset));

    private async Task<string> SetAtPanelAsync(string selector, string setting)
    {
        if (setting.Split('=') is not [var name, var value])
        {
            return ExplainMistake("panel");
        }

        return await ApplyToDevicesAsync(selector, setting, id =>
            Task.Run(() => simulated.Simulation.GetDevice(id).SetPanelValue(name, value))
        );
    }

    private async Task<string> BreakAsync(string verb, string selector, string? delay)
    {
        if (!FaultNames.TryParse(verb, out var fault))
        {
            return ExplainMistake(verb);
        }

        return await ApplyToDevicesAsync(selector, verb, id =>
            simulated.Simulation.InjectFaultAsync(id, fault, ParseDelay(delay))
        );
    }

    /// <returns>A reply such as "left-1 and left-2: mended".</returns>
    private async Task<string> ApplyToDevicesAsync(string selector, string outcome, Func<string, Task> action)
    {
        var devices = InputException.ThrowIfProblems(problems =>
            Selection.Parse(selector).Resolve(simulated.Fleet, problems)
        );
        var ids = devices.ConvertAll(device => device.Id);
        await Task.WhenAll(ids.Select(action));

        var subject = ids.Count > MaxDevicesNamed ? Wording.Count(ids.Count, "device") : Wording.AllOf(ids);
        return $"{subject}: {outcome}";
    }

    private string ListFaults()
    {
        var lines = new List<string>();
        foreach (var device in simulated.Fleet.Devices)
        {
            var faults = simulated.Simulation.GetFaults(device.Id);
            if (faults.Count > 0)
            {
                lines.Add($"{device.Id}: {Wording.AllOf(faults.Select(FaultNames.GetName))}");
            }
        }

        return lines.Count == 0 ? "Nothing is broken." : string.Join('\n', lines);
    }
}
