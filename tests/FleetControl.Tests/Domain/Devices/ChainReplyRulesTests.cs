using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Domain.Devices;

/// <summary>Replies on a shared line that say less than they seem to.</summary>
public sealed class ChainReplyRulesTests
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UnixEpoch;

    private readonly DeviceState _unheard = new(Models.CreateDeviceSpec(Models.D4000) with { SharesLine = true });

    [Fact]
    public void A_unit_that_has_only_refused_a_blackout_is_not_online()
    {
        var write = new DeviceRequest.Write(Names.Shutter, Value.Closed);
        var refusal = new DeviceReply.Refused(RefusalKind.NotNow, "ER401");

        var state = ChainReplyRules.AfterReply(_unheard, write, refusal, jitter: 0, Now, TimeSpan.Zero);

        Assert.Equal(Presence.Unknown, state.Connection.Presence);
    }

    [Fact]
    public void A_silence_while_the_line_is_cleared_is_not_blamed_on_the_query_that_waited()
    {
        var online = _unheard with { Connection = ConnectionState.Answering };
        var silence = new DeviceReply.Failed(FailureKind.NoReply, "no answer") { WasClearingLine = true };

        var state = ChainReplyRules.AfterReply(
            online,
            new DeviceRequest.Read("contrast"),
            silence,
            jitter: 0,
            Now,
            TimeSpan.Zero
        );

        Assert.False(state.Observed.Silences.ContainsKey("contrast"));
    }
}
