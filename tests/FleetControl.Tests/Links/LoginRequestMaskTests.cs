using System.Text;
using FleetControl.Links;

namespace FleetControl.Tests.Links;

/// <summary>A login request that holds a password in clear, behind a link that echoes it.</summary>
public sealed class LoginRequestMaskTests
{
    private static readonly byte[] Request = "LOGIN hunter-two"u8.ToArray();

    [Theory]
    [InlineData(1, "LOG*************OK")]
    [InlineData(5, "****************OK")]
    [InlineData(17, "****************OK")]
    public void The_echo_is_masked_in_a_trace_however_it_is_split(int readLength, string expected)
    {
        var mask = new TraceMask();
        mask.Remember(Request);
        byte[] received = [.. Request, .. "OK"u8];

        var traced = received.Chunk(readLength).SelectMany(read => mask.Apply(read)).ToArray();

        Assert.Equal(expected, Encoding.ASCII.GetString(traced));
    }

    [Fact]
    public void A_recording_keeps_the_answer_and_neither_the_request_nor_its_echo()
    {
        var login = new RecordedLogin(Request);
        login.Add("LOGIN hun");
        login.Add("ter-twoOK");

        var turn = login.ToTurn();

        Assert.Empty(turn.Sent);
        Assert.Equal("****************OK", turn.Received);
    }
}
