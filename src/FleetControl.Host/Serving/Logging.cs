using System.Globalization;
using Serilog;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace FleetControl.Host.Serving;

/// <summary>The server's log: structured, rotated files in the data folder, and plain lines on the console.</summary>
internal static class Logging
{
    private const int MaxFiles = 14;
    private const int MaxFileBytes = 20 * 1024 * 1024;
    private const string ConsoleTemplate = "{Timestamp:HH:mm:ss} {Level:u3} {Message:lj}{NewLine}{Exception}";

    /// <summary>Each of FleetControl's own entries names what it is about, in one of these properties.</summary>
    private static readonly string[] OwnProperties =
    [
        "Device",
        "Run",
        "Job",
        "Venue",
        "Node",
        "Connection",
        "Problem",
        "Problems",
    ];

    private static readonly string[] AkkaRetryPhrases =
    [
        "is now gated for",
        "No response from remote",
        "Disassociated",
        "Couldn't join seed nodes",
        "Trying to register to coordinator",
        "Requested shard homes",
        "during hand off",
    ];

    public static IServiceCollection AddFleetLogging(this IServiceCollection services, ServerOptions options) =>
        services.AddSerilog(log => Configure(log, options), preserveStaticLogger: true);

    private static void Configure(LoggerConfiguration log, ServerOptions options)
    {
        log.MinimumLevel.Information();
        log.MinimumLevel.Override("Microsoft", LogEventLevel.Warning);
        log.MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal);
        log.MinimumLevel.Override("Microsoft.AspNetCore.DataProtection", LogEventLevel.Error);
        log.Filter.ByIncludingOnly(ShouldKeep);

        log.WriteTo.File(
            new CompactJsonFormatter(),
            Path.Combine(options.DataFolder, "logs", $"fleet{options.FileSuffix}-.json"),
            rollingInterval: RollingInterval.Day,
            fileSizeLimitBytes: MaxFileBytes,
            rollOnFileSizeLimit: true,
            retainedFileCountLimit: MaxFiles
        );
        if (options.LogsToConsole)
        {
            log.WriteTo.Console(outputTemplate: ConsoleTemplate, formatProvider: CultureInfo.InvariantCulture);
        }
    }

    /// <summary>All of FleetControl's own entries are kept. Of the frameworks', only warnings and errors are.</summary>
    private static bool ShouldKeep(LogEvent entry)
    {
        if (OwnProperties.Any(entry.Properties.ContainsKey))
        {
            return true;
        }

        return entry.Level >= LogEventLevel.Warning && !IsAkkaRetry(entry);
    }

    /// <summary>
    /// Akka reports each attempt to reach a lost node, several a second. FleetControl says once that it is lost.
    /// </summary>
    private static bool IsAkkaRetry(LogEvent entry)
    {
        var message = entry.RenderMessage(CultureInfo.InvariantCulture);
        return Array.Exists(AkkaRetryPhrases, phrase => message.Contains(phrase, StringComparison.Ordinal));
    }
}
