using System.Text;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Links;
using FleetControl.Protocols;
using Microsoft.Extensions.Time.Testing;
using static FleetControl.Tests.Links.ScriptedServer;

namespace FleetControl.Tests.Links;

/// <summary>What the other end said before a failure is in the reason, as safe text.</summary>
public sealed class LastWordsTests
{
    [Theory]
    [InlineData(Models.F300)]
    [InlineData(Models.Rz570)]
    [InlineData(Models.PjLink)]
    [InlineData(Models.VScale)]
    [InlineData(Models.DigitalView)]
    public async Task Words_before_a_hang_up_are_quoted_in_every_family(string model)
    {
        using var server = new ScriptedServer(stream => SayAsync(stream, "Too many users\r\n"));
        using var line = new TestLine(model, server.Port);

        Assert.Contains("said 'Too many users' and closed", await line.ReadReasonAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Words_that_came_with_the_greeting_are_quoted_without_it()
    {
        using var server = new ScriptedServer(stream => SayAsync(stream, "PJLINK 0\rBusy\r"));
        using var line = new TestLine(Models.PjLink, server.Port);

        Assert.Contains("said 'Busy'", await line.ReadReasonAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(32)]
    public async Task An_echoed_digest_is_masked(int echoedLength)
    {
        using var server = new ScriptedServer(async stream =>
        {
            await SayAsync(stream, "PJLINK 1 498e4a67\r");
            var login = await HearAsync(stream);
            await SayAsync(stream, $"Unknown: {login[..echoedLength]}");
        });
        using var line = new TestLine(Models.PjLink, server.Port, "secret");

        var reason = await line.ReadReasonAsync();

        Assert.Contains("said 'Unknown: ***' and closed the connection at the login", reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_good_reply_before_a_hang_up_is_not_quoted()
    {
        var replies = new Queue<string>(["\u0002DVI\u0003"]);
        using var server = new ScriptedServer(async stream =>
        {
            await HearAsync(stream);
            await SayAsync(stream, replies.TryDequeue(out var reply) ? reply : "");
        });
        using var line = new TestLine(Models.F300, server.Port);
        Assert.IsType<DeviceReply.Answered>(await line.ReadAsync("input"));

        Assert.DoesNotContain("said", await line.ReadReasonAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Words_on_an_idle_line_explain_why_it_does_not_open_again()
    {
        using var server = new ScriptedServer(stream => SayAsync(stream, "Shutting down\r\n"));
        using var channel = CreateChannel(server, new FakeTimeProvider());
        await channel.OpenAsync();
        await Eventually.True(() => channel.Drain().Length == 0 && !channel.IsOpen);
        server.Dispose();

        var failure = await Assert.ThrowsAsync<LinkException>(channel.OpenAsync);

        Assert.StartsWith("it said 'Shutting down' and hung up, and now", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Unframed_text_before_a_time_out_is_quoted()
    {
        using var server = new ScriptedServer(async stream =>
        {
            await HearAsync(stream);
            await SayAsync(stream, "login: ");
            await HearAsync(stream);
        });
        var clock = new FakeTimeProvider();
        using var channel = CreateChannel(server, clock);
        await channel.OpenAsync();
        await channel.SendAsync("?"u8.ToArray());
        await channel.ReceiveAsync();
        clock.Advance(channel.Timeout);

        var failure = await Assert.ThrowsAsync<LinkException>(() => channel.ReceiveAsync());

        Assert.Contains("makes no sense: 'login:'", failure.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\u001b[2Jno\r\nway\0", "'<1B>[2Jno way'")]
    [InlineData("\u00ff\u009b", "'<FF><9B>'")]
    [InlineData("use hunter2", "'use ***'")]
    [InlineData("\r\n", null)]
    public void A_quote_is_one_safe_line(string said, string? quote)
    {
        var words = new LastWords();
        words.AddReply(Encoding.Latin1.GetBytes(said));

        Assert.Equal(quote, words.Quote(new Secret("hunter2")));
    }

    [Fact]
    public void A_long_speech_is_cut_to_its_start_and_its_end()
    {
        var words = new LastWords();
        words.AddReply(Encoding.Latin1.GetBytes($"Hi{new string('x', 100_000)}Bye"));

        Assert.Matches(@"^'Hix{58}\.\.\.x{57}Bye'$", words.Quote(password: null));
    }

    private static LinkChannel CreateChannel(ScriptedServer server, TimeProvider clock) =>
        new(new LinkAddress.Network("tcp", "127.0.0.1", server.Port), clock) { Timeout = TimeSpan.FromSeconds(2) };
}
