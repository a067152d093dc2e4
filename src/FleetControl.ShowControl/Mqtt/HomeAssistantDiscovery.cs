using System.Text.Json;
using System.Text.Json.Nodes;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Venues;

namespace FleetControl.ShowControl.Mqtt;

/// <summary>
/// A venue as the entities of Home Assistant's MQTT discovery, with one retained topic each. A template that yields
/// None makes its entity unknown there, which is how a value that is not known stays so.
/// </summary>
internal sealed class HomeAssistantDiscovery(MqttSettings settings)
{
    private const string Product = "FleetControl";

    private const string PowerTemplate =
        "{{ {'on': 'on', 'warming': 'on', 'off': 'off', 'cooling': 'off'}.get(value_json.observed.get('power')) }}";

    private static readonly string[] Components = ["scene", "button", "switch", "select", "sensor"];

    private readonly MqttTopics _topics = new(settings.Prefix);

    /// <summary>Sets this venue's topics and ids apart from those of every other.</summary>
    private readonly string _node = $"fleetcontrol_{ToId(settings.Prefix)}";

    public KnownInputs Inputs { get; } = new();

    /// <summary>Match every topic that <see cref="Describe"/> can make, and none of anyone else.</summary>
    public IEnumerable<string> Filters => Components.Select(component => TopicOf(component, "+"));

    public IEnumerable<RetainedTopic> Describe(Venue venue) =>
        DescribeVenue(venue).Concat(venue.Fleet.Devices.SelectMany(DescribeDevice));

    public string InputTopicOf(DeviceSpec device) => TopicOf("select", IdOf(device, Names.Input));

    /// <summary>The storage key outlasts a change of the id, and so do the entity's history and automations.</summary>
    private static string IdOf(DeviceSpec device, string part) => $"device_{ToId(device.StorageKey)}_{part}";

    /// <summary>An id there has only ASCII letters, digits, - and _. No two texts get the same.</summary>
    private static string ToId(string text) =>
        string.Concat(text.Select(letter => IsPlain(letter) ? $"{letter}" : $"_{(int)letter:x}_"));

    private static bool IsPlain(char letter) => char.IsAsciiLetterOrDigit(letter) || letter == '-';

    private static string Observed(string name) => $"value_json.observed.get('{name}')";

    /// <summary>The texts are quoted as JSON, which Jinja reads too, so none can become part of the template.</summary>
    private static string LookUp(Dictionary<string, string> table, string key) =>
        "{{ " + $"{JsonSerializer.Serialize(table)}.get({key})" + " }}";

    private string TopicOf(string component, string id) =>
        $"{settings.DiscoveryPrefix}/{component}/{_node}/{id}/config";

    private IEnumerable<RetainedTopic> DescribeVenue(Venue venue)
    {
        foreach (var scene in venue.Scenes)
        {
            var id = $"scene_{ToId(scene.Name.ToLowerInvariant())}";
            yield return Entity("scene", id, scene.Name, () => ConfigureScene(scene.Name));
        }

        foreach (var job in venue.Jobs)
        {
            var id = $"job_{ToId(job.Name.ToLowerInvariant())}";
            yield return Entity("button", id, job.Name, () => new() { ["command_topic"] = _topics.RunJob(job.Name) });
        }

        yield return Entity("sensor", "alerts", "Open alerts", () => ConfigureSensor(_topics.Alerts, "open"));
        yield return Entity("sensor", "recall", "Last scene", () => ConfigureSensor(_topics.LastRecall, "scene"));

        RetainedTopic Entity(string component, string id, string name, Func<JsonObject> configure) =>
            new(TopicOf(component, id), () => Complete(configure(), id, name, IdentifyVenue(venue)));
    }

    private IEnumerable<RetainedTopic> DescribeDevice(DeviceSpec device)
    {
        var profile = device.Profile;
        yield return Entity("sensor", "state", "State", () => ConfigureState(device));

        if (profile.CanSet(Names.Power, Value.On) && profile.CanSet(Names.Power, Value.Off))
        {
            yield return Entity("switch", Names.Power, "Power", () => ConfigurePower(device));
        }

        if (profile.FindSetting(Names.Input) is { } input)
        {
            yield return Entity("select", Names.Input, "Input", () => ConfigureInput(device, input));
        }

        if (profile.FindSetting(Names.Shutter)?.Values is Choices shutter)
        {
            yield return Entity("select", Names.Shutter, "Shutter", () =>
                ConfigureChoice(device, Names.Shutter, shutter.Values)
            );
        }

        if (profile.Find(Names.Temperature) is not null)
        {
            yield return Entity("sensor", Names.Temperature, "Temperature", () => ConfigureTemperature(device));
        }

        if (profile.Find(Names.LampHours) is not null)
        {
            yield return Entity("sensor", Names.LampHours, "Lamp hours", () => ConfigureLampHours(device));
        }

        RetainedTopic Entity(string component, string part, string name, Func<JsonObject> configure)
        {
            var id = IdOf(device, part);
            return new(TopicOf(component, id), () => Complete(configure(), id, name, IdentifyDevice(device)));
        }
    }

    private JsonObject IdentifyVenue(Venue venue) =>
        new()
        {
            ["identifiers"] = new JsonArray(_node),
            ["name"] = venue.Name,
            ["model"] = Product,
        };

    private JsonObject IdentifyDevice(DeviceSpec device) =>
        new()
        {
            ["identifiers"] = new JsonArray($"{_node}_device_{ToId(device.StorageKey)}"),
            ["name"] = device.Name,
            ["model"] = device.Profile.Title,
            ["via_device"] = _node,
        };

    private string Complete(JsonObject config, string id, string name, JsonObject device)
    {
        config["name"] = name;
        config["unique_id"] = $"{_node}_{id}";
        config["availability_topic"] = _topics.Status;
        config["device"] = device;
        config["origin"] = new JsonObject { ["name"] = Product };
        return config.ToJsonString();
    }

    private JsonObject ConfigureScene(string scene) =>
        new() { ["command_topic"] = _topics.Recall(scene), ["payload_on"] = "recall" };

    private static JsonObject ConfigureSensor(string topic, string field) =>
        new() { ["state_topic"] = topic, ["value_template"] = $"{{{{ value_json.{field} }}}}" };

    private JsonObject ConfigureState(DeviceSpec device)
    {
        var config = ConfigureSensor(_topics.DeviceState(device.Id), "state");
        config["json_attributes_topic"] = _topics.DeviceState(device.Id);
        config["json_attributes_template"] = "{{ {'reason': value_json.reason} | tojson }}";
        return config;
    }

    private JsonObject ConfigurePower(DeviceSpec device) =>
        new()
        {
            ["command_topic"] = _topics.Set(Fleet.IdPrefix + device.Id, Names.Power),
            ["payload_on"] = Value.On.Text,
            ["payload_off"] = Value.Off.Text,
            ["state_topic"] = _topics.DeviceState(device.Id),
            ["value_template"] = PowerTemplate,
        };

    private JsonObject ConfigureInput(DeviceSpec device, Parameter input)
    {
        var status = Inputs[device.Id];
        var values = OfferedInputs.List(input, status).Union(device.InputNames.Values);
        return ConfigureChoice(device.WithLabelsOf(status), Names.Input, values);
    }

    private JsonObject ConfigureChoice(DeviceSpec device, string setting, IEnumerable<Value> values)
    {
        var options = values
            .Select(value => (Value: value.Text, Title: device.TitleOf(setting, value)))
            .DistinctBy(option => option.Title)
            .ToList();
        var valuesByTitle = options.ToDictionary(option => option.Title, option => option.Value);
        var titlesByValue = options.ToDictionary(option => option.Value, option => option.Title);
        return new JsonObject
        {
            ["options"] = JsonSerializer.SerializeToNode(valuesByTitle.Keys),
            ["command_topic"] = _topics.Set(Fleet.IdPrefix + device.Id, setting),
            ["command_template"] = LookUp(valuesByTitle, "value"),
            ["state_topic"] = _topics.DeviceState(device.Id),
            ["value_template"] = LookUp(titlesByValue, $"{Observed(setting)} | string"),
        };
    }

    private JsonObject ConfigureTemperature(DeviceSpec device) =>
        ConfigureReading(device, Names.Temperature, deviceClass: "temperature", unit: "°C");

    private JsonObject ConfigureLampHours(DeviceSpec device) =>
        ConfigureReading(device, Names.LampHours, deviceClass: "duration", unit: "h");

    private JsonObject ConfigureReading(DeviceSpec device, string reading, string deviceClass, string unit) =>
        new()
        {
            ["state_topic"] = _topics.DeviceState(device.Id),
            ["value_template"] = $"{{{{ {Observed(reading)} }}}}",
            ["device_class"] = deviceClass,
            ["unit_of_measurement"] = unit,
            ["state_class"] = "measurement",
            ["entity_category"] = "diagnostic",
        };
}
