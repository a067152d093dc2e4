using System.Globalization;
using Serilog;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace FleetControl.Host.Serving;

internal static class Logging
{
    private const int FilesKept = 14;
    private const int LargestFile = 20 << 20;

    private static readonly string[] Subjects = ["Device", "Run", "Job", "Venue", "Node", "Problem", "Problems"];

    private static readonly string[] Retries =
    [
        "is now gated for",
        "No response from remote",
        "Disassociated",
        "Couldn't join seed nodes",
        "Trying to register to coordinator",
        "Requested shard homes",
        "during hand off",
    ];

    /// <summary>Structured, rotated files in the data folder, and plain lines on the console.</summary>
    public static IServiceCollection AddFleetLogging(this IServiceCollection services, ServerOptions options) =>
        services.AddSerilog(
            log =>
            {
                log.MinimumLevel.Information()
                    .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
                    .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
                    .MinimumLevel.Override("Microsoft.AspNetCore.DataProtection", LogEventLevel.Error)
                    .Filter.ByIncludingOnly(entry =>
                        IsOurs(entry) || (entry.Level >= LogEventLevel.Warning && !IsRetryAtALostNode(entry))
                    )
                    .WriteTo.File(
                        new CompactJsonFormatter(),
                        Path.Combine(options.DataFolder, "logs", "fleet-.json"),
                        rollingInterval: RollingInterval.Day,
                        fileSizeLimitBytes: LargestFile,
                        rollOnFileSizeLimit: true,
                        retainedFileCountLimit: FilesKept
                    );
                if (options.LogsToConsole)
                {
                    log.WriteTo.Console(
                        outputTemplate: "{Timestamp:HH:mm:ss} {Level:u3} {Message:lj}{NewLine}{Exception}",
                        formatProvider: CultureInfo.InvariantCulture
                    );
                }
            },
            preserveStaticLogger: true
        );

    /// <summary>Akka reports each of its tries, several a second. That the node does not answer is said once.</summary>
    private static bool IsRetryAtALostNode(LogEvent entry) =>
        entry.RenderMessage(CultureInfo.InvariantCulture) is var text
        && Array.Exists(Retries, part => text.Contains(part, StringComparison.Ordinal));

    /// <summary>What FleetControl itself has to say names what it is about. Of the frameworks only warnings and errors are kept.</summary>
    private static bool IsOurs(LogEvent entry) => Subjects.Any(entry.Properties.ContainsKey);
}
