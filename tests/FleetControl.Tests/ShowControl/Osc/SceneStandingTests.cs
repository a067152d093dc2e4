using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Health;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scenes;
using FleetControl.ShowControl.Osc;

namespace FleetControl.Tests.ShowControl.Osc;

/// <summary>A scene whose device reads as it should is still not always green.</summary>
public sealed class SceneStandingTests
{
    private static readonly ChangePart Closing = SetShutter(Value.Closed);
    private static readonly Scene Blackout = new("blackout", null, new ChangeRequest("recall blackout", [Closing]));
    private static readonly Run Recall = new("1", "", "", default, RunState.Done, []) { Scene = "blackout" };

    private static readonly DeviceStatus Closed = new("unit", Presence.Online, Closing.ToDesiredState(1))
    {
        Observed = NameMap<Reading>.Empty.SetItem(Names.Shutter, new Reading(Value.Closed, default)),
    };

    [Theory]
    [InlineData("Ok", "current")]
    [InlineData("Warning", "current")]
    [InlineData("Fault", "differs")]
    [InlineData("Unknown", "differs")]
    [InlineData("Offline", "differs")]
    public void A_broken_device_takes_the_green_away(string health, string word) =>
        Assert.Equal(word, Judge(Recall, Closed, Enum.Parse<HealthState>(health)).Word);

    [Fact]
    public void A_later_change_takes_it_away_before_the_device_has_moved()
    {
        var toldToOpen = Closed with { Desired = SetShutter(Value.Open).ToDesiredState(2) };

        Assert.Equal(new OscAnswer(Lamp.Bad, "differs", "unit"), Judge(Recall, toldToOpen));
    }

    [Fact]
    public void A_recall_that_fell_short_is_green_once_the_room_has_caught_up() =>
        Assert.Equal(Lamp.Good, Judge(Recall with { State = RunState.Partial }, Closed).Lamp);

    [Fact]
    public void A_recall_that_is_under_way_is_not_yet_green() =>
        Assert.Equal(Lamp.Working, Judge(Recall with { State = RunState.Running }, Closed).Lamp);

    private static ChangePart SetShutter(Value value) =>
        new(["unit"]) { Settings = ImmutableDictionary<string, Value?>.Empty.Add(Names.Shutter, value) };

    private static OscAnswer Judge(Run recall, DeviceStatus status, HealthState health = HealthState.Ok) =>
        SceneStanding.Judge(Blackout, recall, _ => status, _ => health);
}
