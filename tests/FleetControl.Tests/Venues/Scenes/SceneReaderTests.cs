using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;

namespace FleetControl.Tests.Venues.Scenes;

/// <summary>What the targets of a scene mean for each device, and what is refused.</summary>
public sealed class SceneReaderTests
{
    private const string DeviceList = """
        id,model,link,groups,input.main
        left-1,panasonic-pt-d4000,COM1,projectors stage,dvi
        left-2,panasonic-pt-d4000,COM2,"projectors,stage",rgb1
        foyer,panasonic-pt-f300,COM3,projectors|hall,computer2
        """;

    [Theory]
    [InlineData("select: all", "left-1 left-2 foyer")]
    [InlineData("select: stage", "left-1 left-2")]
    [InlineData("select: LEFT-*", "left-1 left-2")]
    [InlineData("select: model:panasonic-pt-f300", "foyer")]
    [InlineData("select: [hall, left-2]", "foyer left-2")]
    [InlineData("select: projectors\n      except: left-1", "left-2 foyer")]
    public void A_selection_picks_its_devices_in_the_order_of_its_selectors(string selection, string expectedIds)
    {
        var parts = ReadPartsByDevice($"- {selection}\n      set: {{ power: on }}");

        Assert.Equal(expectedIds.Split(' '), parts.Keys);
    }

    [Fact]
    public void An_input_name_means_each_devices_own_input_and_later_targets_win()
    {
        var parts = ReadPartsByDevice(
            "- select: all\n      set: { input: main, keystone: 1 }\n"
                + "    - select: left-2\n      set: { keystone: -12 }"
        );

        Assert.Equal(["dvi", "rgb1", "rgb2"], parts.Values.Select(part => part.Settings["input"].ToString()));
        Assert.Equal(["1", "-12", "1"], parts.Values.Select(part => part.Settings["keystone"].ToString()));
    }

    [Fact]
    public void A_setting_that_only_some_models_have_is_skipped_for_the_others_visibly()
    {
        var part = ReadPartsByDevice("- select: all\n      set: { white-balance-red: 3 }")["left-1"];

        Assert.Equal(
            new Outcome(OutcomeState.Applied, "skipped white-balance-red: this device does not have it"),
            OutcomeEvaluator.Evaluate(part, 1, DeviceStatus.Unknown("left-1"))
        );
    }

    [Theory]
    [InlineData(
        "show:\n  targets:\n    - select: all\n      set: { power: on, power: off }",
        "scenes.yaml:4: 'power' is already given on line 4."
    )]
    [InlineData(
        "show:\n  target:\n    - select: all",
        "scenes.yaml:2: 'target' is not a key of a scene. Did you mean 'targets'?"
    )]
    [InlineData("show:\n\ttargets: []", "Indent with spaces, not tabs.")]
    [InlineData(
        "show:\n  targets:\n    - select: all\n      set: { power:on }",
        "scenes.yaml:4: 'power:on' has no value."
    )]
    [InlineData("show:\n  targets:\n    - select: all\n      set: { lamp-hours: 0 }", "It is a reading")]
    [InlineData(
        "show:\n  targets:\n    - select: all\n      except: unit\n      set: { power: on }",
        "scenes.yaml:3: No device is left"
    )]
    [InlineData("show:\n  targets:\n    - select: all\n      set: { shutter: true }", "Choose open or closed.")]
    [InlineData(
        "show:\n  targets:\n    - select: all\n      set: { input: \"dvi\\x03\\x02POF\" }",
        "input cannot be 'dvi  POF'"
    )]
    public void A_bad_scene_gives_one_message(string scenes, string message)
    {
        using var folder = new VenueFolder().WithFile("scenes.yaml", scenes);

        Assert.Contains(message, Assert.Single(folder.ReadProblems()), StringComparison.Ordinal);
    }

    private static Dictionary<string, ChangePart> ReadPartsByDevice(string targets)
    {
        using var folder = new VenueFolder(DeviceList).WithFile("scenes.yaml", $"show:\n  targets:\n    {targets}");
        var partsByDevice = new Dictionary<string, ChangePart>();
        foreach (var part in folder.ReadVenue().Scenes[0].Request.Parts)
        {
            foreach (var id in part.Devices)
            {
                partsByDevice.Add(id, part);
            }
        }

        return partsByDevice;
    }
}
