using System.Text;
using FleetControl.Links;

namespace FleetControl.Tests.Links;

public sealed class TraceMaskTests
{
    [Fact]
    public void A_digest_that_a_link_echoes_is_masked_even_after_a_later_command()
    {
        var mask = new TraceMask();
        mask.Remember("5d8409bc"u8);
        mask.Remember([]);

        var traced = mask.Apply("5d8409bc%1POWR ?\r%1POWR=1\r"u8);

        Assert.Equal("********%1POWR ?\r%1POWR=1\r", Encoding.ASCII.GetString(traced));
    }
}
