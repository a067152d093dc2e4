using FleetControl.Domain.Devices;
using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Domain.Devices;

/// <summary>When a device that does not answer is tried again.</summary>
public sealed class ConnectionStateTests
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UnixEpoch;

    [Fact]
    public void Retries_back_off_with_jitter_and_never_end()
    {
        var longest = SecondsBetweenRetries(jitter: 1);
        var shortest = SecondsBetweenRetries(jitter: 0);

        Assert.Equal([0.25, 0.5, 1, 2, 4, 5], longest[..6]);
        Assert.Equal(5, longest[^1]);
        Assert.Equal(2.5, shortest[^1]);
    }

    [Fact]
    public void A_silent_device_is_tried_less_often_if_it_shares_its_line()
    {
        var alone = SecondsBetweenRetries(jitter: 1, FailureKind.NoReply, sharesLine: false);
        var onChain = SecondsBetweenRetries(jitter: 1, FailureKind.NoReply, sharesLine: true);

        Assert.Equal(5, alone[^1]);
        Assert.Equal(45, onChain[^1]);
    }

    private static List<double> SecondsBetweenRetries(
        double jitter,
        FailureKind kind = FailureKind.Unreachable,
        bool sharesLine = false
    )
    {
        var failure = new DeviceReply.Failed(kind, "gone");
        var connection = ConnectionState.Answering;
        var seconds = new List<double>();
        for (var attempt = 0; attempt < 10_000; attempt++)
        {
            connection = connection.AfterFailure(failure, isExcused: false, sharesLine, jitter, Now);
            seconds.Add((connection.RetryAt - Now).TotalSeconds);
        }

        return seconds;
    }
}
