using FleetControl.Host;
using FleetControl.Host.Serving;

return await ServiceManagers.RunAsync(args, (terminal, cancellation) => Cli.RunAsync(args, terminal, cancellation));
