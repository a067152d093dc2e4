using FleetControl.Contracts;
using FleetControl.Simulator;
using FleetControl.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.EndToEnd;

/// <summary>What the end-to-end tests ask of a venue's server, database and devices.</summary>
internal static class TestVenueExtensions
{
    public static Task<List<DeviceDto>> GetDevicesAsync(this TestVenue venue) =>
        venue.GetAsync<List<DeviceDto>>("devices");

    public static Task<List<AlertDto>> GetAlertsAsync(this TestVenue venue) => venue.GetAsync<List<AlertDto>>("alerts");

    public static Task<List<HistoryEntryDto>> GetHistoryAsync(this TestVenue venue, string id) =>
        venue.GetAsync<List<HistoryEntryDto>>($"devices/{id}/history");

    public static Task<RunDto> GetRunAsync(this TestVenue venue, string id) => venue.GetAsync<RunDto>($"runs/{id}");

    /// <returns>The run once it has ended, or as it is after a minute.</returns>
    public static Task<RunDto> WaitForRunAsync(this TestVenue venue, string id) =>
        venue.GetAsync<RunDto>($"runs/{id}?wait=60");

    /// <summary>Needs a server that runs in this process.</summary>
    public static T GetService<T>(this TestVenue venue)
        where T : notnull => venue.Server.Services.GetRequiredService<T>();

    /// <param name="from">A table, and perhaps a WHERE clause.</param>
    public static async Task<long> CountRowsAsync(this TestVenue venue, string from)
    {
        var count = new Statement($"SELECT COUNT(*) FROM {from}");
        var rows = await venue.GetService<Database>().QueryAsync(count, row => row.GetInt64(0));
        return rows[0];
    }

    public static Task<long> CountJournalRowsAsync(this TestVenue venue, string persistenceId) =>
        venue.CountRowsAsync($"journal WHERE persistence_id = '{persistenceId}'");

    /// <summary>All that the server has stored or logged, as one text.</summary>
    public static string ReadDataFolder(this TestVenue venue)
    {
        var files = Directory.GetFiles(venue.Folder["data"], "*", SearchOption.AllDirectories);
        return string.Concat(files.Select(File.ReadAllText));
    }

    public static List<ReceivedCommand> GetAllReceivedCommands(this SimulatedFleet simulation) =>
        [.. simulation.Lines.SelectMany(line => line.Devices).SelectMany(device => device.ReceivedCommands)];
}
