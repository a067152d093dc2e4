using static FleetControl.Simulator.Tests.Support.Bench;

namespace FleetControl.Simulator.Tests.Panasonic;

/// <summary>How the lamp projectors spell their values on the wire.</summary>
public sealed class EncodingTests
{
    [Theory]
    [InlineData(
        D4000,
        "rgb1",
        "02 41 44 5A 5A 3B 56 53 47 3A 4E 34 34 03",
        "02 56 53 47 3A 4E 34 34 03",
        "tv-system",
        "ntsc4.43"
    )]
    [InlineData(
        D4000,
        "rgb1",
        "02 41 44 5A 5A 3B 56 54 48 3A 30 30 30 32 03",
        "02 56 54 48 3A 30 30 30 32 03",
        "position-h",
        "2"
    )]
    [InlineData(
        D4000,
        "rgb1",
        "02 41 44 5A 5A 3B 56 54 56 3A 30 30 30 33 03",
        "02 56 54 56 3A 30 30 30 33 03",
        "position-v",
        "3"
    )]
    [InlineData(
        D4000,
        "rgb1",
        "02 41 44 5A 5A 3B 56 44 4C 3A 30 33 30 31 03",
        "02 56 44 4C 3A 30 33 30 31 03",
        "display-lines",
        "301"
    )]
    [InlineData(
        D4000,
        "rgb1",
        "02 41 44 5A 5A 3B 56 4C 54 3A 32 35 35 03",
        "02 56 4C 54 3A 32 35 35 03",
        "clamp-position",
        "255"
    )]
    [InlineData(
        D4000,
        "rgb1",
        "02 41 44 5A 5A 3B 4F 4B 53 3A 30 30 31 03",
        "02 4F 4B 53 3A 30 30 31 03",
        "keystone",
        "-126"
    )]
    [InlineData(F300, "video", "02 56 53 47 3A 53 45 43 03", "02 56 53 47 3A 53 45 43 03", "tv-system", "secam")]
    [InlineData(F300, "video", "02 56 4E 52 3A 31 03", "02 56 4E 52 3A 31 03", "noise-reduction", "on")]
    [InlineData(F300, "dvi", "02 56 57 52 3A 2D 33 32 03", "02 56 57 52 3A 2D 33 32 03", "white-balance-red", "-32")]
    public void The_bytes_printed_in_the_manuals_work(
        string model,
        string input,
        string request,
        string reply,
        string setting,
        string value
    )
    {
        var bench = PoweredOn(model).With("input", input);

        Assert.Equal(Hex(reply), bench.Bus.Exchange(Hex(request)));
        Assert.Equal(value, bench.Device.GetPanelValue(setting));
    }

    [Theory]
    [InlineData(D4000, "IIS:SVD", "QIN", "input", "s-video")]
    [InlineData(D4000, "OSH:1", "QSH", "shutter", "closed")]
    [InlineData(D4000, "OFZ:1", "QFZ", "freeze", "on")]
    [InlineData(D4000, "OTS:07", "QTS", "test-pattern", "crosshatch")]
    [InlineData(D4000, "VPM:GRA", "QPM", "picture-mode", "graphic")]
    [InlineData(D4000, "VCN:001", "QVR", "contrast", "-31")]
    [InlineData(D4000, "VBR:063", "QVB", "brightness", "31")]
    [InlineData(D4000, "VCO:033", "QVC", "color", "1")]
    [InlineData(D4000, "VTN:031", "QVT", "tint", "-1")]
    [InlineData(D4000, "VSR:015", "QVS", "sharpness", "15")]
    [InlineData(D4000, "OTE:4", "QTE", "color-temperature", "user")]
    [InlineData(D4000, "VNS:2", "QNS", "noise-reduction", "medium")]
    [InlineData(D4000, "VSG:AT2", "QSG", "tv-system", "auto")]
    [InlineData(D4000, "OKS:254", "QKS", "keystone", "127")]
    [InlineData(D4000, "VLT:000", "QLT", "clamp-position", "0")]
    [InlineData(D4000, "VTH:1343", "QTH", "position-h", "1343")]
    [InlineData(D4000, "VTV:0805", "QTV", "position-v", "805")]
    [InlineData(D4000, "VDL:0800", "QDL", "display-lines", "800")]
    [InlineData(D4000, "VTD:1688", "QTD", "total-dots", "1688")]
    [InlineData(D4000, "VDD:1280", "QDD", "display-dots", "1280")]
    [InlineData(D4000, "VTL:1066", "QTL", "total-lines", "1066")]
    [InlineData(F300, "IIS:NWP", "QIN", "input", "network")]
    [InlineData(F300, "VPM:BBD", "QPM", "picture-mode", "blackboard")]
    [InlineData(F300, "VCN:-05", "QVR", "contrast", "-5")]
    [InlineData(F300, "OTE:0", "QTE", "color-temperature", "low")]
    [InlineData(F300, "VWG:032", "QWG", "white-balance-green", "32")]
    [InlineData(F300, "VWB:-31", "QWB", "white-balance-blue", "-31")]
    [InlineData(F300, "OKS:-32", "QKS", "keystone", "-32")]
    [InlineData(F300, "VHP:-007", "QHP", "position-h", "-7")]
    [InlineData(F300, "VVP:064", "QVP", "position-v", "64")]
    public void A_write_is_echoed_and_shows_in_its_query_and_on_the_panel(
        string model,
        string write,
        string query,
        string setting,
        string value
    )
    {
        var bench = PoweredOn(model);

        Assert.Equal(write, bench.SendCommand(write));
        Assert.Equal(write[4..], bench.SendCommand(query));
        Assert.Equal(value, bench.Device.GetPanelValue(setting));
    }

    [Theory]
    [InlineData(D4000, "OKS:1", "OKS:001")]
    [InlineData(D4000, "OKS:255", "ER402")]
    [InlineData(D4000, "OKS:-01", "ER402")]
    [InlineData(D4000, "OKS:0001", "ER402")]
    [InlineData(D4000, "OKS:", "ER402")]
    [InlineData(D4000, "OKS", "ER402")]
    [InlineData(D4000, "VCN:000", "ER402")]
    [InlineData(D4000, "VTH:12", "ER402")]
    [InlineData(D4000, "VTH:1344", "ER402")]
    [InlineData(D4000, "VTV:0806", "ER402")]
    [InlineData(D4000, "VDL:0299", "ER402")]
    [InlineData(D4000, "VDL:0801", "ER402")]
    [InlineData(D4000, "VSG:AUT", "ER402")]
    [InlineData(D4000, "IIS:NWP", "ER402")]
    [InlineData(D4000, "QPW:1", "ER402")]
    [InlineData(D4000, "VNR:1", "ER401")]
    [InlineData(D4000, "Q$L:2", "0120")]
    [InlineData(D4000, "Q$L:3", "ER402")]
    [InlineData(D4000, "QTM:0", "0025/0077")]
    [InlineData(D4000, "QTM:1", "0040/0104")]
    [InlineData(D4000, "QTM:3", "ER402")]
    [InlineData(F300, "Q$L", "0120")]
    [InlineData(F300, "VWR:033", "ER402")]
    [InlineData(F300, "VWR:+05", "ER402")]
    [InlineData(F300, "VWR:-5", "ER402")]
    [InlineData(F300, "OTS:01", "ER401")]
    [InlineData(F300, "ADZZ;QPW", "ER401")]
    public void A_running_projector_checks_each_command_and_its_parameter(string model, string command, string reply) =>
        Assert.Equal(reply, PoweredOn(model).SendCommand(command));

    [Theory]
    [InlineData("total-dots", "1688", "VTH:1687", "VTH:1688")]
    [InlineData("total-lines", "1066", "VDL:1060", "VDL:1061")]
    [InlineData("total-lines", "1250", "VDL:1200", "VDL:1201")]
    [InlineData("signal-scan", "interlaced", "VTV:0804", "VTV:0805")]
    [InlineData("signal-scan", "interlaced", "VTV:0001", "VTV:0000")]
    public void Limits_follow_the_signal(string setting, string value, string last, string beyond)
    {
        var bench = PoweredOn(D4000).With(setting, value);

        Assert.Equal(last, bench.SendCommand(last));
        Assert.Equal("ER402", bench.SendCommand(beyond));
    }

    private static byte[] Hex(string bytes) => Convert.FromHexString(string.Concat(bytes.Split(' ')));
}
