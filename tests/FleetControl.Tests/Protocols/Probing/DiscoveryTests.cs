using FleetControl.Domain.Fleets;
using FleetControl.Host.Commands;
using FleetControl.Links;
using FleetControl.Protocols.Probing;

namespace FleetControl.Tests.Protocols.Probing;

/// <summary>Which addresses discovery tries, and which rows it makes of what greets. Nothing is connected to.</summary>
public sealed class DiscoveryTests
{
    private static readonly DiscoveredDevice PjLinkPort = Device(4352, new ProbeResult("pjlink", Models.PjLink, ""));

    [Theory]
    [InlineData("192.0.2.7", "192.0.2.7", "192.0.2.7")]
    [InlineData("192.0.2.77/24", "192.0.2.1", "192.0.2.254")]
    [InlineData("192.0.2.7/31", "192.0.2.6", "192.0.2.7")]
    [InlineData("192.0.2.10-40", "192.0.2.10", "192.0.2.40")]
    [InlineData("192.0.2.10-192.0.2.40", "192.0.2.10", "192.0.2.40")]
    public void A_range_runs_from_its_first_host_to_its_last(string range, string first, string last)
    {
        var addresses = AddressRange.Parse(range);

        Assert.NotNull(addresses);
        Assert.Equal(first, addresses[0].ToString());
        Assert.Equal(last, addresses[^1].ToString());
    }

    [Theory]
    [InlineData("192.0.2")]
    [InlineData("192.0.2.256")]
    [InlineData("192.0.2.0/33")]
    [InlineData("192.0.2.0/15")]
    [InlineData("192.0.2.11-10")]
    [InlineData("192.0.2.1-2-3")]
    public void A_range_that_is_malformed_or_too_large_is_rejected(string range) =>
        Assert.Null(AddressRange.Parse(range));

    [Fact]
    public void A_projector_that_speaks_two_protocols_is_listed_once_under_its_makers_own()
    {
        var ownPort = Device(1024, new ProbeResult("panasonic", Models.Rq35k, ""));

        var rows = DiscoverCommand.ToRows([PjLinkPort, ownPort]);

        Assert.Equal(Models.Rq35k, Assert.Single(rows).Model);
    }

    [Fact]
    public void A_profile_that_is_known_to_fit_is_preferred_to_a_likely_one()
    {
        var ownPort = Device(1024, new ProbeResult("panasonic", Model: null, "") { LikeliestModel = Models.Rz570 });

        var rows = DiscoverCommand.ToRows([ownPort, PjLinkPort]);

        Assert.Equal(Models.PjLink, Assert.Single(rows).Model);
    }

    [Fact]
    public void A_device_that_no_profile_can_drive_is_not_listed()
    {
        var flatPanel = Device(1024, new ProbeResult("panasonic", Model: null, ""));

        Assert.Empty(DiscoverCommand.ToRows([flatPanel]));
    }

    private static DiscoveredDevice Device(int port, ProbeResult result) =>
        new(new LinkAddress.Network("tcp", "192.0.2.10", port), result);
}
