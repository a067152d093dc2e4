using System.Text.Json.Nodes;
using FleetControl.Domain.Venues;
using FleetControl.ShowControl.Mqtt;
using FleetControl.Simulator;
using FleetControl.Tests.Support;

namespace FleetControl.Tests.ShowControl.Mqtt;

/// <summary>The rules are those of Home Assistant's MQTT integration, as its source has them.</summary>
public sealed class HomeAssistantDiscoveryTests
{
    private static readonly Dictionary<string, string[]> NeededKeys = new()
    {
        ["scene"] = ["command_topic", "payload_on"],
        ["button"] = ["command_topic"],
        ["switch"] = ["command_topic", "state_topic"],
        ["select"] = ["command_topic", "state_topic", "options"],
        ["sensor"] = ["state_topic"],
    };

    [Fact]
    public void Every_model_and_any_name_gives_entities_that_Home_Assistant_takes()
    {
        string[] oddIds = ["é.1", "é_1", "e9_.1", "投影"];
        var devices = SimulatedModels.Names.Select(model => (Id: model, Model: model));
        var rows = devices
            .Concat(oddIds.Select(id => (Id: id, Model: Models.PjLink)))
            .Select((device, index) => $"{device.Id},{device.Model},tcp://127.0.0.1:{4001 + index}");
        using var folder = new VenueFolder(string.Join('\n', rows.Prepend("id,model,link")));
        folder.WithFile("scenes.yaml", "'Q+A #1': { targets: [ { select: é_1, set: { power: on } } ] }");
        folder.WithFile("jobs.yaml", "Late tour: { steps: [ { recall: 'Q+A #1' } ] }");

        var entities = Describe(folder);

        Assert.Equal(NeededKeys.Keys.Order(), entities.Keys.Select(topic => topic.Split('/')[1]).Distinct().Order());
        Assert.Distinct(entities.Values.Select(config => (string?)config["unique_id"]));
        foreach (var (topic, config) in entities)
        {
            Assert.Matches("^homeassistant/[a-z]+/[a-zA-Z0-9_-]+/[a-zA-Z0-9_-]+/config$", topic);
            Assert.All(NeededKeys[topic.Split('/')[1]], key => Assert.NotNull(config[key]));
            Assert.DoesNotMatch("[+#]", (string?)config["command_topic"] ?? "");
            Assert.NotEmpty(config["device"]!["identifiers"]!.AsArray());
            Assert.Equal("fleet/status", (string?)config["availability_topic"]);
        }
    }

    [Fact]
    public void An_input_is_offered_by_its_names_and_set_by_its_code()
    {
        using var folder = new VenueFolder($"id,model,link,input.laptop\nunit,{Models.PjLink},tcp://127.0.0.1:4001,31");

        var input = Describe(folder)["homeassistant/select/fleetcontrol_fleet/device_unit_input/config"];

        var laptop = Assert.Single(input["options"]!.AsArray().Select(option => (string)option!), option =>
            option.StartsWith("laptop (", StringComparison.Ordinal)
        );
        Assert.Equal("fleet/set/id:unit/input", (string?)input["command_topic"]);
        Assert.Contains($"\"{laptop}\":\"31\"", (string?)input["command_template"], StringComparison.Ordinal);
        Assert.Contains($"\"31\":\"{laptop}\"", (string?)input["value_template"], StringComparison.Ordinal);
    }

    [Fact]
    public void A_device_is_offered_its_own_inputs_by_its_own_names_also_while_it_is_offline()
    {
        using var folder = new VenueFolder(
            "id,model,link\nunit,pjlink,tcp://127.0.0.1:4001\nscaler,extron-in1608,tcp://127.0.0.1:4002"
        );
        var discovery = new HomeAssistantDiscovery(new MqttSettings("127.0.0.1", 1883, UsesTls: false));
        var status = new DeviceHarness(Models.PjLink, "power=on").Status;

        Assert.True(discovery.Inputs.Learn(status));
        Assert.False(discovery.Inputs.Learn(status.ToUnknown("gone")));

        Assert.Equal(["Computer 1", "Computer 2", "Video", "HDMI 1", "HDMI 2", "Network"], ListOptions("unit"));
        Assert.Equal(["1", "2", "3", "4", "5", "6", "7", "8"], ListOptions("scaler"));

        IEnumerable<string> ListOptions(string id)
        {
            var venue = folder.ReadVenue();
            var topic = discovery
                .Describe(venue)
                .Single(topic => topic.Name == discovery.InputTopicOf(venue.Fleet.Find(id)!));
            return JsonNode.Parse(topic.Render())!["options"]!.AsArray().Select(option => (string)option!);
        }
    }

    private static Dictionary<string, JsonNode> Describe(VenueFolder folder) =>
        new HomeAssistantDiscovery(new MqttSettings("127.0.0.1", 1883, UsesTls: false))
            .Describe(folder.ReadVenue())
            .ToDictionary(topic => topic.Name, topic => JsonNode.Parse(topic.Render())!);
}
