using System.Diagnostics;

namespace FleetControl.Tests.Support;

/// <summary>A test that needs pseudo-terminals or signals.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() =>
        Skip = OperatingSystem.IsWindows() ? "Windows has no pseudo-terminals or signals." : null;
}

/// <summary>A test that needs another program. In CI it is never skipped, so it fails if the program is missing.</summary>
internal sealed class NeedsFactAttribute : FactAttribute
{
    public NeedsFactAttribute(string program) =>
        Skip =
            Programs.Find(program) is null && Environment.GetEnvironmentVariable("CI") != "true"
                ? $"{program} is not installed."
                : null;
}

internal static class Programs
{
    /// <summary>The checkout that the tests were built from.</summary>
    public static string Repository { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    /// <summary>Debian keeps PostgreSQL's server programs off the path.</summary>
    public static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Concat(
                Directory.Exists("/usr/lib/postgresql")
                    ? Directory.GetDirectories("/usr/lib/postgresql").Select(version => $"{version}/bin")
                    : []
            )
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    /// <returns>What it printed. Fails unless it exits with 0.</returns>
    public static async Task<string> RunAsync(string program, string[] args, string input = "")
    {
        using var process = Process.Start(
            new ProcessStartInfo(Find(program) ?? program, args)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        var output = string.Concat(
            await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync())
        );
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{program} {string.Join(' ', args)}: {output}");
        return output;
    }
}
