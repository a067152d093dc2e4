using static FleetControl.Simulator.Tests.Support.Bench;

namespace FleetControl.Simulator.Tests.Panasonic;

/// <summary>Two addressed projectors on one serial line.</summary>
public sealed class AddressingTests
{
    private readonly SimulatedDevice _first = SimulatedModels.Create("first", D4000, "01", new());
    private readonly SimulatedDevice _second = SimulatedModels.Create("second", D4000, "2", new());
    private readonly SimulatedBus _bus;

    public AddressingTests() => _bus = new SimulatedBus([_first, _second]);

    [Fact]
    public void Only_the_addressed_unit_acts_and_answers()
    {
        Assert.Equal(Frame("OKS:130"), _bus.Exchange(Frame("AD02;OKS:130")));
        Assert.Equal("0", _first.GetPanelValue("keystone"));
        Assert.Equal("3", _second.GetPanelValue("keystone"));
        Assert.Empty(_first.ReceivedCommands);
    }

    [Fact]
    public void All_act_on_a_broadcast_and_the_first_answers()
    {
        _second.SetPanelValue("lamp-hours", "7");

        Assert.Equal(Frame("OKS:130"), _bus.Exchange(Frame("ADZZ;OKS:130")));
        Assert.Equal(Frame("0120"), _bus.Exchange(Frame("ADZZ;Q$L:1")));
        Assert.Equal("3", _first.GetPanelValue("keystone"));
        Assert.Equal("3", _second.GetPanelValue("keystone"));
    }

    [Fact]
    public void Nobody_stands_in_for_a_dead_first_unit()
    {
        _first.InjectFault(Fault.PowerCut);

        Assert.Empty(_bus.Exchange(Frame("ADZZ;OKS:130")));
        Assert.Equal("3", _second.GetPanelValue("keystone"));
    }

    [Theory]
    [InlineData("AD03;QPW")]
    [InlineData("QPW")]
    [InlineData("")]
    public void A_frame_for_nobody_gets_no_answer(string text) => Assert.Empty(_bus.Exchange(Frame(text)));

    [Fact]
    public void Frames_may_be_split_joined_or_surrounded_by_noise()
    {
        Assert.Empty(_bus.Exchange("\0\u0003\u0002AD0\u0002AD02;Q"u8));
        Assert.Equal("\u0002127\u0003\u0002000\u0003"u8.ToArray(), _bus.Exchange("KS\u0003\r\u0002AD01;QPW\u0003"u8));
    }
}
