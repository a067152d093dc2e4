namespace FleetControl.Tests.Support;

/// <summary>How a fleetctl command ended, and what it printed.</summary>
internal sealed record CliResult(int ExitCode, string Out, string Error);
