using FleetControl.Host;

return await Cli.RunAsync(args, Terminal.OfProcess(), CancellationToken.None);
