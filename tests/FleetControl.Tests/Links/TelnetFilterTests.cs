using FleetControl.Links;

namespace FleetControl.Tests.Links;

/// <summary>Telnet's commands are taken out, and a raw link's bytes are left alone.</summary>
public sealed class TelnetFilterTests
{
    [Theory]
    [InlineData("FFFB03FFFD0041", "41")]
    [InlineData("FFFB0341FFFF42", "41FF42")]
    [InlineData("FFFD2CFFFA2C6BFFFF00FFF041FFF142", "4142")]
    [InlineData("41FFFB03FFFF", "41FFFB03FFFF")]
    [InlineData("FFFFFB03", "FFFFFB03")]
    [InlineData("FFFE023003", "FFFE023003")]
    public void The_data_is_the_same_however_the_bytes_are_split(string received, string expected)
    {
        var bytes = Convert.FromHexString(received);
        for (var size = 1; size <= bytes.Length; size++)
        {
            var filter = new TelnetFilter();
            Assert.Equal(expected, string.Concat(bytes.Chunk(size).Select(chunk => Decode(filter, chunk))));
        }
    }

    [Theory]
    [InlineData("FFFB03", "41FFFF")]
    [InlineData("41", "41FF")]
    public void A_sent_FFh_is_doubled_on_a_telnet_link_only(string received, string sent)
    {
        var filter = new TelnetFilter();
        Decode(filter, Convert.FromHexString(received));

        Assert.Equal(sent, Convert.ToHexString(filter.Encode(Convert.FromHexString("41FF")).Span));
    }

    private static string Decode(TelnetFilter filter, byte[] received)
    {
        var data = new byte[received.Length + TelnetFilter.MaxHeldBytes];
        return Convert.ToHexString(data, 0, filter.Decode(received, data));
    }
}
