using System.IO.Ports;
using FleetControl.Domain.Fleets;
using FleetControl.Links;
using FleetControl.Simulator.Transports;
using FleetControl.Venues.Devices;

namespace FleetControl.Tests.Links;

/// <summary>Addresses as people paste them, and the options of a serial port.</summary>
public sealed class LinkTextTests
{
    [Theory]
    [InlineData(Models.Rz570, "http://127.0.0.2/", "ntcontrol://127.0.0.2:1024")]
    [InlineData(Models.Rz570, "HTTPS://PJ.example:8443/cgi-bin/main.cgi?lang=e#top", "ntcontrol://pj.example:1024")]
    [InlineData(Models.Rz570, "127.0.0.2/index.html", "ntcontrol://127.0.0.2:1024")]
    [InlineData(Models.Rz570, "telnet://127.0.0.2:23/", "ntcontrol://127.0.0.2:1024")]
    [InlineData(Models.Rz570, "telnet://127.0.0.2:1024", "ntcontrol://127.0.0.2:1024")]
    [InlineData(Models.Rz570, "telnet://127.0.0.2:4001", "tcp://127.0.0.2:4001")]
    [InlineData(Models.PjLink, "http://[::1]:80/?login=sha256", "tcp://[::1]:4352?login=sha256")]
    [InlineData(Models.PjLink, "pjlink://127.0.0.2", "tcp://127.0.0.2:4352")]
    [InlineData(Models.F300, "telnet://127.0.0.2:23", "tcp://127.0.0.2:23")]
    [InlineData(Models.F300, "COM3?dtr=off&rts=off&stop-bits=1", "serial://COM3?baud=9600")]
    [InlineData(Models.F300, "COM3?RTS=On&dtr=high&stop-bits=2", "serial://COM3?baud=9600&stop-bits=2&dtr=on&rts=on")]
    public void A_link_is_understood_and_its_printed_form_means_the_same(string model, string text, string expected)
    {
        var link = Parse(model, text);

        Assert.Equal(expected, link.ToString());
        Assert.Equal(link, Parse(model, expected));
    }

    [Theory]
    [InlineData(Models.F300, "http://127.0.0.2:8080/", "as in tcp://127.0.0.2:4001.")]
    [InlineData(Models.Rz570, "tcp://127.0.0.2", "write ntcontrol://127.0.0.2:1024.")]
    [InlineData(Models.Rz570, "ftp://127.0.0.2", "write ntcontrol://127.0.0.2:1024.")]
    [InlineData(Models.F300, "COM3?dtr", "Write dtr=on or dtr=off.")]
    [InlineData(Models.F300, "COM3?stop-bits=1.5", "Write stop-bits=1 or stop-bits=2.")]
    [InlineData(Models.F300, "COM3?stopbits=2", "'stopbits' is not an option of a serial link.")]
    [InlineData(Models.F300, "tcp://127.0.0.2:1?dtr=on", "So are parity, stop bits, DTR and RTS.")]
    public void A_bad_link_is_refused_with_its_cure(string model, string text, string cure) =>
        Assert.Contains(cure, FindProblem(model, text), StringComparison.Ordinal);

    [Theory]
    [InlineData("http://admin:hunter2@127.0.0.2/")]
    [InlineData("http://127.0.0.2/login.cgi?user=admin&Password=hunter2")]
    public void A_login_in_a_web_address_is_refused_and_not_printed(string text) =>
        Assert.Equal(
            "A link cannot hold a login. Put it in the columns user and password.",
            FindProblem(Models.Rz570, text)
        );

    [Theory]
    [InlineData("COM3", false, false, StopBits.One)]
    [InlineData("COM3?dtr=on", true, false, StopBits.One)]
    [InlineData("COM3?rts=on&stop-bits=2", false, true, StopBits.Two)]
    public void The_options_reach_the_port(string text, bool dtr, bool rts, StopBits stopBits)
    {
        using var port = SerialLink.CreatePort((LinkAddress.Serial)Parse(Models.F300, text));

        Assert.Equal(dtr, port.DtrEnable);
        Assert.Equal(rts, port.RtsEnable);
        Assert.Equal(stopBits, port.StopBits);
    }

    [UnixFact]
    public async Task A_port_without_modem_lines_opens_with_every_option()
    {
        using var terminal = new PseudoTerminal(_ => { });
        var address = Parse(Models.F300, $"{terminal.SlavePath}?dtr=on&rts=on&stop-bits=2");
        using var channel = new LinkChannel(address, TimeProvider.System);

        Assert.True(await channel.OpenAsync());
    }

    private static LinkAddress Parse(string model, string text)
    {
        Assert.True(
            LinkAddressParser.TryParse(text, null, Models.GetProfile(model), out var link, out var problem),
            problem
        );
        return link;
    }

    private static string FindProblem(string model, string text)
    {
        Assert.False(LinkAddressParser.TryParse(text, null, Models.GetProfile(model), out _, out var problem));
        return problem;
    }
}
