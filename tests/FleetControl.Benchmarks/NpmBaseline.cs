using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using FleetControl.Host.Rehearsing;

namespace FleetControl.Benchmarks;

/// <summary>The same recall with npm's pjlink package, which is installed into a scratch folder for the run.</summary>
internal static class NpmBaseline
{
    public const string Package = "pjlink@0.2.8";

    private const string Script = "npm-recall.js";

    /// <returns>Null if it is skipped, after printing why.</returns>
    public static async Task<Timings?> MeasureAsync(string[] links, int warmUps, int rounds, TimeSpan pause)
    {
        using var folder = new ScratchFolder();
        if (await TryInstallAsync(folder.Path) is { } reason)
        {
            Console.WriteLine($"The recall with npm's {Package} is skipped: {reason}");
            return null;
        }

        var script = Path.Combine(folder.Path, Script);
        File.Copy(Path.Combine(AppContext.BaseDirectory, Script), script);
        File.WriteAllLines(Path.Combine(folder.Path, "links.txt"), links);
        var ended = await RunAsync("node", script, $"{warmUps + rounds}", $"{(int)pause.TotalMilliseconds}");
        if (ended.ExitCode != 0)
        {
            throw new InvalidOperationException($"The recall with npm's {Package} failed: {ended.Errors}");
        }

        var samples = JsonSerializer.Deserialize<List<double>>(ended.Output)!;
        return new Timings(samples[warmUps..]);
    }

    /// <returns>Why it cannot be installed, or null once it is.</returns>
    private static async Task<string?> TryInstallAsync(string folder)
    {
        try
        {
            await RunAsync("node", "--version");
            var ended = await RunAsync("npm", "install", "--prefix", folder, "--ignore-scripts", "--no-audit", Package);
            return ended.ExitCode == 0 ? null : $"npm could not install it. {ended.Errors}";
        }
        catch (Win32Exception)
        {
            return "it needs node and npm on the PATH.";
        }
    }

    private static async Task<Ended> RunAsync(string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        return new Ended(process.ExitCode, await output, await errors);
    }

    /// <summary>What a program left when it ended.</summary>
    private sealed record Ended(int ExitCode, string Output, string Errors);
}
