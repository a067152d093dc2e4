using FleetControl.Simulator;

namespace FleetControl.Benchmarks;

/// <summary>The simulated devices, in a process of their own. They answer in 20 ms.</summary>
internal static class SimulatorHost
{
    public static async Task RunAsync(string model, int count, string folder)
    {
        var options = new SimulationOptions
        {
            ReplyDelay = TimeSpan.FromMilliseconds(20),
            TimeScale = 0,
            LogCapacity = 16,
        };
        await using var simulation = new Simulation();
        var devices = Enumerable
            .Range(0, count)
            .Select(number =>
                SimulatedModels.Create(
                    $"p{number}",
                    model,
                    null,
                    options,
                    model == Stand.Rq35k ? new LanAccess() : null
                )
            )
            .ToList();
        foreach (var device in devices)
        {
            device.Set("power", "on");
            simulation.Add(
                model == Stand.D4000
                    ? SimulatedLine.OnPseudoTerminal([device], options, Path.Combine(folder, device.Id))
                    : SimulatedLine.OnTcp([device], options)
            );
        }

        Console.WriteLine(string.Join(' ', simulation.Lines.Select(line => line.Link)));
        while (Console.ReadLine() is { } question)
        {
            // Every tenth device is the one that may be broken, so the measures leave it out.
            var sound = devices.Where((_, number) => number % 10 != 0).Select(device => device.Received);
            foreach (
                var (number, device) in question == "break"
                    ? devices.Index().Where(device => device.Index % 10 == 0)
                    : []
            )
            {
                await simulation.BreakAsync(device.Id, number % 20 == 0 ? Fault.Unplug : Fault.Silent);
            }

            Console.WriteLine(
                question switch
                {
                    "last-write" => devices.Max(device => device.Received.Last(command => command.IsWrite).At.UtcTicks),
                    "last-read-back" => sound.Max(log =>
                        log.Reverse()
                            .TakeWhile(command => !command.IsWrite)
                            .Reverse()
                            .ElementAtOrDefault(1)
                            ?.At.UtcTicks
                        ?? DateTimeOffset.UtcNow.UtcTicks
                    ),
                    _ => 0,
                }
            );
        }
    }
}
