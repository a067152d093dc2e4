namespace FleetControl.Simulator.Tests;

public sealed class SimulatedDeviceTests
{
    private readonly Bench _bench = Bench.Running(Bench.D4000);

    [Fact]
    public void A_factory_reset_restores_the_menu_but_not_the_lamp_hours()
    {
        _bench.With("input", "dvi").With("keystone", "9").With("lamp-hours", "900").Device.FactoryReset();

        Assert.Equal(["off", "rgb1", "0", "900"], Panel("power", "input", "keystone", "lamp-hours"));
    }

    [Theory]
    [InlineData("keystone", "128")]
    [InlineData("input", "network")]
    [InlineData("power", "maybe")]
    [InlineData("white-balance-red", "0")]
    public void The_panel_refuses_what_is_not_on_the_menu(string setting, string value) =>
        Assert.Contains(setting, Assert.Throws<ArgumentException>(() => _bench.Device.Set(setting, value)).Message);

    [Theory]
    [InlineData("IIS:DVI", "0")]
    [InlineData("IIS:RG1", "1")]
    public void Switching_to_another_input_releases_freeze(string command, string freeze)
    {
        _bench.With("freeze", "on").Ask(command);

        Assert.Equal(freeze, _bench.Ask("QFZ"));
    }

    [Fact]
    public void Auto_setup_puts_the_picture_back()
    {
        Assert.Equal("OAS", _bench.With("position-h", "40").Ask("OAS"));
        Assert.Equal("0000", _bench.Ask("QTH"));
    }

    [Fact]
    public void The_log_says_what_became_of_each_command()
    {
        _bench.Ask("OKS:001");
        _bench.Ask("OKS:999");
        _bench.With("power", "warming").Ask("QPW");

        Assert.Equal(
            [("OKS:001", true, false, false), ("OKS:999", true, true, false), ("QPW", false, false, true)],
            _bench.Device.Received.Select(command => (command.Text, command.IsWrite, command.Refused, command.Ignored))
        );
        Assert.Equal(Bench.Frame("ADZZ;OKS:001"), _bench.Device.Received[0].Bytes);
    }

    [Fact]
    public void The_log_keeps_the_latest_two_thousand_until_cleared()
    {
        _bench.Ask("QIN");
        for (var i = 0; i < 2_000; i++)
        {
            _bench.Ask("QPW");
        }

        Assert.Equal(Enumerable.Repeat("QPW", 2_000), _bench.Device.Received.Select(command => command.Text));
        _bench.Device.ClearReceived();
        Assert.Empty(_bench.Device.Received);
    }

    [Fact]
    public void A_power_cut_ends_in_standby_with_stored_settings_kept()
    {
        _bench.With("shutter", "closed").With("freeze", "on").With("test-pattern", "white").With("keystone", "5");

        _bench.Device.Break(Fault.PowerCut);
        Assert.Null(_bench.Ask("QPW"));
        _bench.Device.Mend(Fault.PowerCut);

        Assert.Equal("0", _bench.Ask("Q$S"));
        Assert.Equal(["open", "off", "off", "5"], Panel("shutter", "freeze", "test-pattern", "keystone"));
    }

    [Fact]
    public void Garbage_precedes_the_reply_and_repeats_from_run_to_run()
    {
        var twin = Bench.Running(Bench.D4000);
        twin.Device.Break(Fault.Garbage);
        _bench.Device.Break(Fault.Garbage);

        var bytes = _bench.Bus.Exchange(Bench.Frame("ADZZ;QPW"));

        Assert.Equal(Bench.Frame("001"), bytes[^5..]);
        Assert.Superset(new HashSet<byte> { 0x00, 0x02, 0x03 }, bytes[..^5].ToHashSet());
        Assert.Equal(bytes, twin.Bus.Exchange(Bench.Frame("ADZZ;QPW")));
    }

    private IEnumerable<string> Panel(params string[] settings) => settings.Select(_bench.Device.Get);
}
