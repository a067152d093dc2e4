using System.Text.Json;
using FleetControl.Actors;
using FleetControl.Application;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;

namespace FleetControl.ShowControl.Mqtt;

/// <summary>What each MQTT topic means.</summary>
internal sealed class MqttCues(VenueSource venue, FleetCommands commands, JobOperations jobs)
{
    private static readonly Caller By = new("mqtt");

    /// <exception cref="InputException">The message is no cue, or names what the venue does not have.</exception>
    public Task RunAsync(MqttTopics topics, string topic, string payload)
    {
        switch (topics.Split(topic))
        {
            case ["scene", var scene, "recall"]:
                return commands.RecallAsync(ToSceneName(scene), By);
            case ["job", var job, "run"]:
                return jobs.RunAsync(ToJobName(job), By);
            case ["job", var job, "cancel"]:
                return jobs.CancelAsync(ToJobName(job), By);
            case ["set", var selector, var setting]:
                return commands.SetAsync(Selection.Parse(selector), [new(setting, payload.Trim())], By);
            case ["set", var selector]:
                return commands.SetAsync(Selection.Parse(selector), ParseSettings(payload.Trim()), By);
            case ["test"]:
                return Task.CompletedTask;
            default:
                throw new InputException(
                    $"It is not {topics.Recall("NAME")}, {topics.RunJob("NAME")} "
                        + $"or {topics.Set("SELECTOR", "SETTING")}."
                );
        }
    }

    private static List<KeyValuePair<string, string?>> ParseJsonSettings(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            return [.. document.RootElement.EnumerateObject().Select(ToSetting)];
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw new InputException("""The message is not valid JSON. Send one such as {"power": "on"}.""");
        }
    }

    private static KeyValuePair<string, string?> ToSetting(JsonProperty property) =>
        new(property.Name, property.Value.ValueKind == JsonValueKind.Null ? null : property.Value.ToString());

    private List<KeyValuePair<string, string?>> ParseSettings(string payload) =>
        payload.StartsWith('{') ? ParseJsonSettings(payload) : commands.ParseSettings(payload);

    private string ToSceneName(string level) => venue.Current.FindScene(level)?.Name ?? Uri.UnescapeDataString(level);

    private string ToJobName(string level) => venue.Current.FindJob(level)?.Name ?? Uri.UnescapeDataString(level);
}
