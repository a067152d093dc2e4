using System.Diagnostics;

namespace FleetControl.Tests.Support;

/// <summary>Finds and runs the other programs that some tests need.</summary>
internal static class Programs
{
    /// <summary>Debian keeps PostgreSQL's server programs here, off the path.</summary>
    private const string DebianPostgresFolder = "/usr/lib/postgresql";

    /// <summary>The checkout that the tests were built from.</summary>
    public static string RepositoryFolder { get; } =
        Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    /// <returns>Its path, or null if it is not installed.</returns>
    public static string? Find(string program)
    {
        var searchPath = Environment.GetEnvironmentVariable("PATH") ?? "";
        var folders = searchPath.Split(Path.PathSeparator).ToList();
        if (Directory.Exists(DebianPostgresFolder))
        {
            folders.AddRange(Directory.GetDirectories(DebianPostgresFolder).Select(version => $"{version}/bin"));
        }

        return folders.Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);
    }

    /// <returns>What it printed. Fails unless it exits with 0.</returns>
    public static async Task<string> RunAsync(string program, string[] args, string input = "")
    {
        var start = new ProcessStartInfo(Find(program) ?? program, args)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();

        var printed = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        var output = string.Concat(printed);
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{program} {string.Join(' ', args)}: {output}");
        return output;
    }
}
