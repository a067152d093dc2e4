using FleetControl.Simulator;

namespace FleetControl.Benchmarks;

/// <summary>
/// The simulated devices, in a process of their own. They answer in 20 ms. It prints their links, and then answers
/// each line of its input with a number.
/// </summary>
internal static class SimulatorHost
{
    /// <summary>Breaks every tenth device: half of them are unplugged, and half fall silent.</summary>
    public const string BreakCommand = "break";

    /// <summary>When the last device got its last write, in UTC ticks.</summary>
    public const string LastWriteQuery = "last-write";

    /// <summary>When the last device was read back, in UTC ticks. Those that may be broken are left out.</summary>
    public const string LastReadBackQuery = "last-read-back";

    /// <summary>How many of the latest commands the devices have refused.</summary>
    public const string RefusalsQuery = "refusals";

    private const int BreakableEvery = 10;

    public static async Task RunAsync(string[] models, int deviceCount, string folder)
    {
        var options = new SimulationOptions
        {
            ReplyDelay = TimeSpan.FromMilliseconds(20),
            TimeScale = 0,
            LogCapacity = 16,
        };
        await using var simulation = new SimulatedFleet();
        var devices = Enumerable
            .Range(0, deviceCount)
            .Select(number => CreateDevice(number, models[number % models.Length], options))
            .ToList();
        foreach (var device in devices)
        {
            device.SetPanelValue("power", "on");
            var line =
                device.Model == Models.D4000
                    ? SimulatedLine.CreateOnPseudoTerminal([device], options, Path.Combine(folder, device.Id))
                    : SimulatedLine.CreateOnTcp([device], options);
            simulation.Add(line);
        }

        var neverBroken = devices.Where((_, number) => number % BreakableEvery != 0);
        Console.WriteLine(string.Join(' ', simulation.Lines.Select(line => line.Link)));
        while (Console.ReadLine() is { } request)
        {
            if (request == BreakCommand)
            {
                await BreakEveryTenthAsync(simulation, devices);
            }

            var answer = request switch
            {
                LastWriteQuery => devices.Max(GetLastWriteTicks),
                LastReadBackQuery => neverBroken.Max(GetReadBackTicks),
                RefusalsQuery => devices.Sum(device => device.ReceivedCommands.Count(command => command.WasRefused)),
                _ => 0,
            };
            Console.WriteLine(answer);
        }
    }

    private static SimulatedDevice CreateDevice(int number, string model, SimulationOptions options)
    {
        var lan = SimulatedModels.Get(model).LanScheme is null ? null : new LanAccess();
        return SimulatedModels.Create($"p{number}", model, null, options, lan);
    }

    private static async Task BreakEveryTenthAsync(SimulatedFleet simulation, List<SimulatedDevice> devices)
    {
        for (var number = 0; number < devices.Count; number += BreakableEvery)
        {
            var fault = number % (2 * BreakableEvery) == 0 ? Fault.Unplug : Fault.Silent;
            await simulation.InjectFaultAsync(devices[number].Id, fault);
        }
    }

    private static long GetLastWriteTicks(SimulatedDevice device) =>
        device.ReceivedCommands.Last(command => command.IsWrite).ReceivedAt.UtcTicks;

    /// <summary>
    /// A recall writes two settings, so the second query after the last write ends its read-back. A device that has
    /// not had that query yet counts as read back now.
    /// </summary>
    private static long GetReadBackTicks(SimulatedDevice device)
    {
        var queriesSinceLastWrite = device.ReceivedCommands.Reverse().TakeWhile(command => !command.IsWrite).Reverse();
        var secondQuery = queriesSinceLastWrite.ElementAtOrDefault(1);
        return secondQuery?.ReceivedAt.UtcTicks ?? DateTimeOffset.UtcNow.UtcTicks;
    }
}
