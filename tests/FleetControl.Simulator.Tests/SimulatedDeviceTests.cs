namespace FleetControl.Simulator.Tests;

/// <summary>The front panel, the command log and the faults that every family shares.</summary>
public sealed class SimulatedDeviceTests
{
    private readonly Bench _bench = Bench.PoweredOn(Bench.D4000);

    [Fact]
    public void A_factory_reset_restores_the_menu_but_not_the_lamp_hours()
    {
        _bench.With("input", "dvi").With("keystone", "9").With("lamp-hours", "900").Device.FactoryReset();

        Assert.Equal("off", _bench.Device.GetPanelValue("power"));
        Assert.Equal("rgb1", _bench.Device.GetPanelValue("input"));
        Assert.Equal("0", _bench.Device.GetPanelValue("keystone"));
        Assert.Equal("900", _bench.Device.GetPanelValue("lamp-hours"));
    }

    [Theory]
    [InlineData("keystone", "128")]
    [InlineData("input", "network")]
    [InlineData("power", "maybe")]
    [InlineData("white-balance-red", "0")]
    public void The_panel_refuses_what_is_not_on_the_menu(string setting, string value)
    {
        var error = Assert.Throws<ArgumentException>(() => _bench.Device.SetPanelValue(setting, value));

        Assert.Contains(setting, error.Message);
    }

    [Theory]
    [InlineData("IIS:DVI", "0")]
    [InlineData("IIS:RG1", "1")]
    public void Switching_to_another_input_releases_freeze(string command, string freeze)
    {
        _bench.With("freeze", "on").SendCommand(command);

        Assert.Equal(freeze, _bench.SendCommand("QFZ"));
    }

    [Fact]
    public void Auto_setup_puts_the_picture_back()
    {
        Assert.Equal("OAS", _bench.With("position-h", "40").SendCommand("OAS"));
        Assert.Equal("0000", _bench.SendCommand("QTH"));
    }

    [Fact]
    public void The_log_says_what_became_of_each_command()
    {
        _bench.SendCommand("OKS:001");
        _bench.SendCommand("OKS:999");
        _bench.With("power", "warming").SendCommand("QPW");

        var log = _bench.Device.ReceivedCommands;
        Assert.Equal(["OKS:001", "OKS:999", "QPW"], log.Select(command => command.Text));
        Assert.Equal([true, true, false], log.Select(command => command.IsWrite));
        Assert.Equal([false, true, false], log.Select(command => command.WasRefused));
        Assert.Equal([false, false, true], log.Select(command => command.WasIgnored));
        Assert.Equal(Bench.Frame("ADZZ;OKS:001"), log[0].Bytes);
    }

    [Fact]
    public void The_log_keeps_the_latest_two_thousand_until_cleared()
    {
        _bench.SendCommand("QIN");
        for (var i = 0; i < 2_000; i++)
        {
            _bench.SendCommand("QPW");
        }

        Assert.Equal(Enumerable.Repeat("QPW", 2_000), _bench.Device.ReceivedCommands.Select(command => command.Text));
        _bench.Device.ClearReceivedCommands();
        Assert.Empty(_bench.Device.ReceivedCommands);
    }

    [Fact]
    public void A_power_cut_ends_in_standby_with_stored_settings_kept()
    {
        _bench.With("shutter", "closed").With("freeze", "on").With("test-pattern", "white").With("keystone", "5");

        _bench.Device.InjectFault(Fault.PowerCut);
        Assert.Null(_bench.SendCommand("QPW"));
        _bench.Device.ClearFault(Fault.PowerCut);

        Assert.Equal("0", _bench.SendCommand("Q$S"));
        Assert.Equal("open", _bench.Device.GetPanelValue("shutter"));
        Assert.Equal("off", _bench.Device.GetPanelValue("freeze"));
        Assert.Equal("off", _bench.Device.GetPanelValue("test-pattern"));
        Assert.Equal("5", _bench.Device.GetPanelValue("keystone"));
    }

    [Fact]
    public void Garbage_precedes_the_reply_and_repeats_from_run_to_run()
    {
        var twin = Bench.PoweredOn(Bench.D4000);
        twin.Device.InjectFault(Fault.Garbage);
        _bench.Device.InjectFault(Fault.Garbage);

        var bytes = _bench.Bus.Exchange(Bench.Frame("ADZZ;QPW"));

        var reply = Bench.Frame("001");
        var noise = bytes[..^reply.Length];
        Assert.Equal(reply, bytes[^reply.Length..]);
        Assert.Superset(new HashSet<byte> { 0x00, 0x02, 0x03 }, noise.ToHashSet());
        Assert.Equal(bytes, twin.Bus.Exchange(Bench.Frame("ADZZ;QPW")));
    }

    [Fact]
    public void A_device_switched_on_during_a_power_cut_still_comes_back_in_standby()
    {
        _bench.Device.InjectFault(Fault.PowerCut);
        _bench.With("power", "on");

        _bench.Device.ClearFault(Fault.PowerCut);

        Assert.Equal("off", _bench.Device.GetPanelValue("power"));
    }
}
