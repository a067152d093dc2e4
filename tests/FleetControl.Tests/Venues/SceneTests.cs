using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;

namespace FleetControl.Tests.Venues;

public sealed class SceneTests
{
    private const string Devices = """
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
    public void Selectors_select(string selection, string ids) =>
        Assert.Equal(ids.Split(' '), Orders($"- {selection}\n      set: {{ power: on }}").Keys);

    [Fact]
    public void An_input_name_means_each_devices_own_input_and_later_targets_win()
    {
        var orders = Orders(
            "- select: all\n      set: { input: main, keystone: 1 }\n    - select: left-2\n      set: { keystone: -12 }"
        );

        Assert.Equal(
            ["dvi 1", "rgb1 -12", "rgb2 1"],
            orders.Values.Select(order => $"{order.Settings["input"]} {order.Settings["keystone"]}")
        );
    }

    [Fact]
    public void A_setting_that_only_some_models_have_is_skipped_for_the_others_visibly()
    {
        var order = Orders("- select: all\n      set: { white-balance-red: 3 }")["left-1"];

        Assert.Equal(
            new Outcome(OutcomeState.Applied, "skipped white-balance-red: this device does not have it"),
            OutcomeEvaluator.Of(order, 1, DeviceStatus.Unknown("left-1"))
        );
    }

    private static Dictionary<string, ChangePart> Orders(string targets)
    {
        using var folder = new VenueFolder(Devices).With("scenes.yaml", $"show:\n  targets:\n    {targets}");
        return folder
            .Read()
            .Scenes[0]
            .Request.Parts.SelectMany(order => order.Devices, (order, id) => (id, order))
            .ToDictionary();
    }
}
