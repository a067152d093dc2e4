using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;

namespace FleetControl.Tests.Domain.Runs;

public sealed class UndoPlannerTests
{
    private readonly DeviceHarness _device = new(Models.D4000, "power=on input=rgb1 keystone=2");

    [Fact]
    public void An_undo_puts_back_the_earlier_desired_value_even_after_a_restart()
    {
        _device.Apply("input=rgb2");
        _device.Apply("input=dvi");
        _device.Restart();

        Assert.Equal(OutcomeState.Applied, _device.Undo(2).State);
        Assert.Equal("rgb2", _device.Simulated.GetPanelValue("input"));
        Assert.Equal(Value.Word("rgb2"), _device.Status.Desired.ValueOf("input"));
    }

    [Fact]
    public void An_undo_puts_back_the_value_that_was_read_and_then_stops_keeping_it()
    {
        _device.SetAtPanel("keystone=7");
        _device.Apply("keystone=20 power=off");

        Assert.Equal(OutcomeState.Applied, _device.Undo(1).State);
        Assert.Equal("on", _device.Simulated.GetPanelValue("power"));
        Assert.Equal("7", _device.Simulated.GetPanelValue("keystone"));
        Assert.Empty(_device.Status.Settings);
    }

    [Fact]
    public void Undoing_a_put_back_gives_the_device_what_had_been_set_at_its_panel()
    {
        _device.Apply("input=rgb2");
        _device.SetAtPanel("input=dvi");
        _device.RunUntil(() => _device.Status.IsLeftAlone("input"));
        _device.Apply("input=rgb2");

        Assert.Equal(OutcomeState.Applied, _device.Undo(2).State);
        Assert.Equal("dvi", _device.Simulated.GetPanelValue("input"));
    }

    [Fact]
    public void An_undo_leaves_a_newer_change_and_says_so()
    {
        _device.Apply("keystone=20 shutter=closed");
        _device.Apply("keystone=30");

        var outcome = _device.Undo(1);

        Assert.Equal(new Outcome(OutcomeState.Superseded, "not undone: keystone was changed since, by run 2"), outcome);
        Assert.Equal("30", _device.Simulated.GetPanelValue("keystone"));
        Assert.Equal("open", _device.Simulated.GetPanelValue("shutter"));
    }

    [Fact]
    public void An_undo_loses_to_a_change_that_overtakes_it()
    {
        _device.Apply("keystone=20");
        var run = new Run("1", "set", "test", _device.Now, RunState.Done, []);
        var undo = UndoPlanner.Plan(run, new HashSet<long> { 1 }, [_device.Status]).Parts.Single();

        _device.Apply("keystone=30");
        var outcome = _device.RunToEnd(_device.Submit(undo));

        Assert.Equal(OutcomeState.Superseded, outcome.State);
        Assert.Equal("30", _device.Simulated.GetPanelValue("keystone"));
    }

    [Fact]
    public void An_undo_leaves_a_change_that_was_made_at_the_device()
    {
        _device.Apply("keystone=20");
        _device.SetAtPanel("keystone=21");
        _device.RunFor(TimeSpan.FromMinutes(1));

        Assert.Equal("not undone: keystone is left as the device has it", _device.Undo(1).Reason);
        Assert.Equal("21", _device.Simulated.GetPanelValue("keystone"));
    }

    [Fact]
    public void Runs_are_undone_one_after_another_and_each_only_once()
    {
        _device.Apply("keystone=10");
        _device.Apply("keystone=20");
        _device.Apply("keystone=30");

        _device.Undo(3);
        Assert.Equal("not undone: keystone was already taken back", _device.Undo(3).Reason);
        Assert.Equal("20", _device.Simulated.GetPanelValue("keystone"));
        _device.Undo(2);

        Assert.Equal("10", _device.Simulated.GetPanelValue("keystone"));
    }

    [Fact]
    public void An_undo_says_that_an_action_cannot_be_undone()
    {
        _device.RunAction("auto-setup");

        Assert.Equal(
            new Outcome(OutcomeState.Rejected, "not undone: what an action did cannot be undone"),
            _device.Undo(1)
        );
    }

    [Fact]
    public void An_undo_says_that_a_setting_could_not_be_read()
    {
        var laser = new DeviceHarness("panasonic-pt-rq35k", "power=on");
        laser.Apply("lens-memory=3");

        var outcome = laser.Undo(1);

        Assert.Equal(OutcomeState.Rejected, outcome.State);
        Assert.Equal("not undone: lens-memory was not read before it was set, so it stays as it is", outcome.Reason);
    }

    [Fact]
    public void An_undo_of_a_hold_releases_it()
    {
        _device.Submit(new ChangePart(["unit"]) { Hold = true });

        Assert.Equal(OutcomeState.Applied, _device.Undo(1).State);
        Assert.False(_device.Status.Desired.Hold.IsHeld);
    }

    [Fact]
    public void The_ledger_keeps_the_earlier_value_for_a_device_that_has_stored_neither()
    {
        var ledger = Ledger.Empty;
        foreach (var (index, input) in ((string[])["rgb2", "dvi"]).Index())
        {
            var request = new ChangeRequest("set", [_device.PartFor($"input={input}") with { Devices = ["unit"] }]);
            ledger = ledger.WithAccepted(new Change(index + 1, _device.Now, "test", request));
        }

        Assert.Equal(Value.Word("rgb2"), ledger.OutboxOf("unit").Settings["input"].WantedBefore);
    }
}
