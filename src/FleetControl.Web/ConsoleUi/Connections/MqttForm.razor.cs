using System.Text.Json.Nodes;
using FleetControl.Domain.Venues;
using FleetControl.Web.ConsoleUi.Forms;

namespace FleetControl.Web.ConsoleUi.Connections;

/// <summary>The MQTT broker, and how the connection to it stands.</summary>
public partial class MqttForm
{
    private const string ConnectionName = MqttSettings.ConnectionName;
    private const string DiscoveryKey = "discovery";

    private JsonObject _mqtt = [];
    private bool _isOn;

    private protected override string Key => "mqtt";

    private bool HasDiscovery => _mqtt.Find(DiscoveryKey) is null || _mqtt.GetFlag(DiscoveryKey);

    private string Prefix =>
        _mqtt.GetText("prefix").TrimEnd('/') is { Length: > 0 } prefix ? prefix : MqttSettings.DefaultPrefix;

    private protected override void Fill(JsonNode? body)
    {
        _isOn = body is JsonObject;
        _mqtt = body as JsonObject ?? [];
    }

    private protected override JsonNode? CreateBody() => _isOn ? _mqtt.DeepClone() : null;

    private protected override string? FindOwnProblem() =>
        _isOn && !_mqtt.Has("broker") ? "Give the broker's address." : null;

    private Task SetAsync(string key, string text) => ChangeAsync(() => _mqtt.SetText(key, text));

    private Task SetDiscoveryAsync(bool isSet) => SetAsync(DiscoveryKey, isSet ? "" : "false");
}
