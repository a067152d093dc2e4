using FleetControl.Domain;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Verification;

namespace FleetControl.Tests.Verification;

/// <summary>What a technician is told about an answer, and what of it may be shared.</summary>
public sealed class QueryJudgeTests
{
    [Fact]
    public void An_answer_that_is_not_understood_is_odd_and_shown_as_safe_text()
    {
        var finding = Judge(Refused("lamp-hours", RefusalKind.NotUnderstood, "a\u001b[2Jb"));

        Assert.Equal(Verdict.Odd, finding.Verdict);
        Assert.Equal("'a [2Jb'", finding.Text);
        Assert.True(finding.ShouldSkip);
    }

    [Fact]
    public void Nothing_is_offered_for_the_skip_column_when_no_query_is_understood()
    {
        var power = Refused(Names.Power, RefusalKind.NotUnderstood, "xyzzy");
        var lamp = Refused(Names.LampHours, RefusalKind.NotUnderstood, "xyzzy");

        var finding = new QueryJudge(Models.GetProfile(Models.PjLink), [power, lamp]).Judge(lamp);

        Assert.True(finding.NeedsAttention);
        Assert.False(finding.ShouldSkip);
    }

    [Fact]
    public void An_echo_alone_is_silence()
    {
        var wire = new WireRecording("", [new WireTurn("%2FILT ?\r", new string('a', 32) + "%2FILT ?\r")]);

        Assert.Equal(Verdict.Silent, Judge(new QueryResult("filter-hours", wire)).Verdict);
    }

    [Fact]
    public void A_device_that_says_it_has_failed_needs_attention_and_no_skip()
    {
        var finding = Judge(Refused("lamp-hours", RefusalKind.Fault, "ERR4"));

        Assert.True(finding.NeedsAttention);
        Assert.False(finding.ShouldSkip);
    }

    [Theory]
    [InlineData(Names.Power)]
    [InlineData(Names.Input)]
    public void A_query_that_the_device_list_cannot_skip_is_not_offered_for_it(string name) =>
        Assert.False(Judge(Refused(name, RefusalKind.Unsupported, "ERR1")).ShouldSkip);

    [Fact]
    public void An_odd_serial_number_is_withheld()
    {
        QueryResult[] results = [Refused(Names.SerialNumber, RefusalKind.NotUnderstood, "SX4711")];

        var saved = new ConversationRedactor(Models.CreateDeviceSpec(Models.PjLink), results).Redact(default);

        Assert.Empty(saved.Queries[0].Turns);
    }

    private static QueryResult Refused(string name, RefusalKind kind, string code) =>
        QueryResult.Of(name, new DeviceReply.Refused(kind, code), new WireRecording("", [new WireTurn("?", code)]));

    private static QueryFinding Judge(QueryResult result) =>
        new QueryJudge(Models.GetProfile(Models.PjLink), [result]).Judge(result);
}
