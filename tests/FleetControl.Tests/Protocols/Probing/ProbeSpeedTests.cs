using FleetControl.Domain.Fleets;
using FleetControl.Links;

namespace FleetControl.Tests.Protocols.Probing;

/// <summary>The speeds at which a serial port is probed. No port is opened.</summary>
public sealed class ProbeSpeedTests
{
    private const string OtherProbes =
        "AnalogWayProbe ExtronProbe PanasonicSerialProbe "
        + "PulseProbe ChristieProbe EpsonSerialProbe NecProbe AdcpSerialProbe TextProbe";

    [Fact]
    public void A_serial_port_is_tried_at_2400_baud_before_its_default_speed()
    {
        var passes = DescribePasses(baud: 9600, isBaudNamed: false);

        Assert.Equal(["2400 DigitalViewProbe", $"9600 {OtherProbes}"], passes);
    }

    [Fact]
    public void A_slow_board_is_looked_for_at_a_named_speed_after_its_own()
    {
        var passes = DescribePasses(baud: 19200, isBaudNamed: true);

        Assert.Equal(["2400 DigitalViewProbe", "19200 DigitalViewProbe", $"19200 {OtherProbes}"], passes);
    }

    [Fact]
    public void A_named_speed_below_2400_baud_is_never_exceeded()
    {
        var passes = DescribePasses(baud: 1200, isBaudNamed: true);

        Assert.Equal(["1200 DigitalViewProbe", $"1200 {OtherProbes}"], passes);
    }

    private static IEnumerable<string> DescribePasses(int baud, bool isBaudNamed)
    {
        foreach (var pass in Probe.PlanPasses(new LinkAddress.Serial("COM3", baud), isBaudNamed))
        {
            var link = Assert.IsType<LinkAddress.Serial>(pass.Link);
            var probes = pass.Probes.Select(probe => probe.GetType().Name);
            yield return $"{link.Baud} {string.Join(' ', probes)}";
        }
    }
}
