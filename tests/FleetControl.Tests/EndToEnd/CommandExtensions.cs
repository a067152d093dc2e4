namespace FleetControl.Tests.EndToEnd;

/// <summary>Steps that the tests of drift, undo and holds share.</summary>
internal static class CommandExtensions
{
    /// <summary>Runs a fleetctl command that must succeed.</summary>
    /// <returns>What it printed.</returns>
    public static async Task<string> SucceedAsync(this TestVenue venue, string commandLine)
    {
        var result = await venue.RunCommandAsync(commandLine);
        Assert.True(result.ExitCode == 0, $"{commandLine}: {result.Out}{result.Error}");
        return result.Out;
    }

    /// <summary>Kills the server's process, and starts another.</summary>
    public static async Task KillAndRestartAsync(this TestVenue venue)
    {
        await venue.StopAsync();
        await venue.StartProcessAsync();
    }
}
