using System.Net;
using System.Net.Sockets;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Runs;
using FleetControl.Links;
using FleetControl.Simulator;

namespace FleetControl.Tests.Links;

/// <summary>The <c>mac</c> column and its packet, on loopback only.</summary>
public sealed class WakeOnLanTests
{
    private const string Mac = "00005E005301";

    [Theory]
    [InlineData("00:00:5E:00:53:01")]
    [InlineData("00-00-5e-00-53-01")]
    [InlineData("0000.5e00.5301")]
    [InlineData("00 00 5E 00 53 01")]
    [InlineData("00005E005301 @ 192.0.2.255")]
    public void A_mac_is_read_as_menus_and_switches_print_it(string text) =>
        Assert.Equal(Mac, WakeAddress.Parse(text)?.Mac.ToString());

    [Theory]
    [InlineData("n/a")]
    [InlineData("00:00:00:00:00:00")]
    [InlineData("00:00:5E:00:53")]
    [InlineData("00:00:5E:00:53:01@10.1")]
    public void Other_text_is_no_mac(string text) => Assert.Null(WakeAddress.Parse(text));

    [Theory]
    [InlineData("192.0.2.10", "192.0.2.127")]
    [InlineData("198.51.100.10", "198.51.100.10")]
    [InlineData("127.0.0.1", "127.0.0.1")]
    public void The_packet_is_broadcast_only_on_a_network_that_this_machine_is_on(string device, string target)
    {
        IPNetwork[] ownNetworks = [new(IPAddress.Parse("192.0.2.5"), 25), IPNetwork.Parse("127.0.0.0/8")];

        Assert.Equal(target, WakeOnLan.ChooseTarget(IPAddress.Parse(device), ownNetworks).ToString());
    }

    [Fact]
    public async Task A_power_on_wakes_a_device_that_is_off_the_network()
    {
        using var card = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        await using var venue = new TestVenue().AddDevice("unit", Models.PjLink, panel: "power=off");
        var link = venue.Simulation.Lines[0].Link;
        venue.Folder.WithFile(
            "venue.yaml",
            "name: Test\ntimezone: UTC\npoll: 100ms\ncircuits: { hall: { batch: 1, every: 100ms } }"
        );
        venue.Folder.WithFile(
            "devices.csv",
            $"id,model,link,circuit,MAC address\nunit,pjlink,{link},hall,{Mac}@{card.Client.LocalEndPoint}"
        );
        await venue.Simulation.InjectFaultAsync("unit", Fault.Unplug);
        await venue.StartAsync();
        await venue.WaitForDeviceAsync("unit", device => !device.Online && device.Reason != "connecting");

        var run = venue.SetAsync("unit", "power=on");
        var packet = await card.ReceiveAsync().WaitAsync(Eventually.Timeout);
        await venue.Simulation.ClearFaultsAsync("unit");

        Assert.Equal("FFFFFFFFFFFF" + string.Concat(Enumerable.Repeat(Mac, 16)), Convert.ToHexString(packet.Buffer));
        Assert.Equal(RunState.Done, (await run).State);
        Assert.Equal("on", venue["unit"].GetPanelValue("power"));
    }

    [Fact]
    public async Task A_cell_that_is_no_mac_gets_a_note_and_the_list_still_works()
    {
        using var folder = new VenueFolder();
        folder.WithFile("venue.yaml", "name: Test\ntimezone: UTC");
        folder.WithFile("devices.csv", "id,model,link,MAC\nleft,pjlink,192.0.2.10,#N/A");

        var check = await TestVenue.RunCliAsync("check", "--venue", folder.Path);

        Assert.Equal(0, check.ExitCode);
        Assert.Contains(
            "devices.csv:2: The mac is no MAC address, so left is never woken.",
            check.Out + check.Error,
            StringComparison.Ordinal
        );
    }
}
