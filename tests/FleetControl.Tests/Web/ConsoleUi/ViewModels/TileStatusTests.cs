using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Health;
using FleetControl.Domain.Planning;
using FleetControl.Web.ConsoleUi.ViewModels;

namespace FleetControl.Tests.Web.ConsoleUi.ViewModels;

/// <summary>What a tile says about a device, and which filter of the wall finds it.</summary>
public sealed class TileStatusTests
{
    [Theory]
    [InlineData("power=on shutter=open", "ok", "on", nameof(TileCategory.On))]
    [InlineData("shutter=open", "ok", "on", nameof(TileCategory.On))]
    [InlineData("power=on shutter=closed", "shuttered", "shuttered", nameof(TileCategory.Shuttered))]
    [InlineData("power=warming", "warming", "warming", nameof(TileCategory.Changing))]
    [InlineData("power=cooling shutter=closed", "cooling", "cooling", nameof(TileCategory.Changing))]
    public void A_device_in_order_counts_as_what_its_tile_says(
        string observed,
        string cssClass,
        string text,
        string category
    )
    {
        var status = TileStatus.Of(Device(observed));

        Assert.Equal(Enum.Parse<TileCategory>(category), status.Category);
        Assert.Equal(new Badge(cssClass, text), status.Badge);
    }

    [Fact]
    public void A_device_in_standby_is_off_whatever_its_shutter()
    {
        var status = TileStatus.Of(Device("power=off shutter=closed"));

        Assert.Equal(TileCategory.Off, status.Category);
        Assert.Equal(new Badge("off", "off"), status.Badge);
    }

    [Theory]
    [InlineData("power=off", "changing")]
    [InlineData("power=warming", "warming")]
    [InlineData("power=cooling", "cooling")]
    public void A_device_with_a_pending_setting_is_changing(string observed, string text)
    {
        var pending = new SettingDto(SettingState.Pending, "on its way", WaitsForPower: false);
        var device = Device(observed) with { Settings = new Dictionary<string, SettingDto> { ["power"] = pending } };

        var status = TileStatus.Of(device);

        Assert.Equal(TileCategory.Changing, status.Category);
        Assert.Equal(new Badge("pending", text), status.Badge);
    }

    [Fact]
    public void A_device_that_is_still_connecting_is_changing_and_not_a_problem()
    {
        var device = Device("power=off") with { Online = false, Reason = DeviceDto.Connecting };

        Assert.Equal(TileCategory.Changing, TileStatus.Of(device).Category);
    }

    [Fact]
    public void A_held_device_is_not_a_problem_and_shows_its_input()
    {
        var status = TileStatus.Of(Device("power=off input=31") with { Held = true });

        Assert.Equal(TileCategory.Held, status.Category);
        Assert.Equal("input 31", status.Caption);
    }

    [Fact]
    public void An_offline_device_is_a_problem_and_shows_why()
    {
        var status = TileStatus.Of(Device("power=off input=31") with { Online = false, Reason = "no answer" });

        Assert.Equal(TileCategory.Problem, status.Category);
        Assert.Equal("no answer", status.Caption);
    }

    private static DeviceDto Device(string observed) =>
        new(
            Id: "unit",
            Name: "unit",
            Model: Models.PjLink,
            Online: true,
            Reason: null,
            Held: false,
            Health: HealthState.Ok,
            Alerts: [],
            Link: "",
            Address: null,
            Groups: [],
            Desired: new Dictionary<string, Value>(),
            Observed: Models.ParseSettings(observed).ToDictionary(pair => pair.Name, pair => Value.Word(pair.Value)),
            ObservedAt: new Dictionary<string, DateTimeOffset>(),
            Settings: new Dictionary<string, SettingDto>()
        );
}
