using FleetControl.Application.Connections;
using FleetControl.Contracts;
using FleetControl.Domain.Venues;
using FleetControl.Tests.Support;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.ShowControl.Mqtt;

/// <summary>A venue of two projectors with a broker, and the means to see how its connection stands.</summary>
internal static class MqttVenue
{
    public const string Scenes = """
        show: { targets: [ { select: all, set: { input: 32 } } ] }
        blackout: { targets: [ { select: all, set: { shutter: closed } } ] }
        "Q+A #1": { targets: [ { select: a, set: { input: 31 } } ] }
        """;

    public static TestVenue Create(string mqtt)
    {
        var venue = new TestVenue().AddDevice("a", Models.PjLink).AddDevice("b", Models.PjLink);
        venue.Folder.WithFile("scenes.yaml", Scenes);
        venue.Folder.WithFile("jobs.yaml", "tour: { select: all, steps: [ { wait: 1h } ] }");
        return venue.WithMqtt(mqtt);
    }

    /// <param name="mqtt">The keys of the block, in flow style.</param>
    public static TestVenue WithMqtt(this TestVenue venue, string mqtt)
    {
        venue.Folder.WithFile("venue.yaml", $"name: Test\npoll: 100ms\nmqtt: {{ {mqtt} }}\n");
        return venue;
    }

    public static ConnectionStatus GetMqttStatus(this TestVenue venue) =>
        venue.Server.Services.GetRequiredService<ConnectionBoard>()[MqttSettings.ConnectionName];

    public static Task WaitForMqttStateAsync(this TestVenue venue, string part) =>
        Eventually.True(() => venue.GetMqttStatus().State?.Contains(part, StringComparison.Ordinal) == true, part);

    public static Task WaitForIgnoredAsync(this TestVenue venue, string part) =>
        Eventually.True(
            () => venue.GetMqttStatus().LastIgnored?.Text.Contains(part, StringComparison.Ordinal) == true,
            part
        );

    /// <summary>Cues are taken in order, so every earlier one has then been dealt with.</summary>
    public static async Task FlushCuesAsync(this TestVenue venue, Mosquitto broker)
    {
        var before = venue.GetMqttStatus().LastHeard;
        await broker.PublishAsync("fleet/test");
        await Eventually.True(() =>
            venue.GetMqttStatus().LastHeard is { Text: "fleet/test" } heard && !ReferenceEquals(heard, before)
        );
    }

    public static async Task<List<RunSummaryDto>> GetMqttRunsAsync(this TestVenue venue) =>
        (await venue.GetAsync<List<RunSummaryDto>>("runs")).FindAll(run => run.By == "mqtt");
}
