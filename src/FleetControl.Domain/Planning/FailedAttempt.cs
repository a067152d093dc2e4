using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Planning;

/// <summary>A request that did not succeed, <paramref name="Count"/> times in a row and in the same way.</summary>
/// <param name="Kind">How the device refused it. Null if there was no answer.</param>
/// <param name="Code">The device's own word for the refusal, such as ER401, or what happened instead.</param>
internal sealed record FailedAttempt(
    RefusalKind? Kind,
    string Code,
    int Count,
    DateTimeOffset At,
    DateTimeOffset RetryAt
)
{
    private const int MaxDoublings = 8;

    private static readonly TimeSpan MaxRetryInterval = TimeSpan.FromSeconds(20);

    /// <summary>When the request began to fail without a break, in whatever way.</summary>
    public DateTimeOffset Since { get; init; } = At;

    public bool IsUnanswered => Kind is null;

    /// <summary>The device has said often enough that it has failed, even for one that is starting.</summary>
    public bool IsRepeatedFault => Kind == RefusalKind.Fault && Count >= ReplyInterpreter.MaxAttempts;

    /// <summary>The device refused it for a cause that may go away.</summary>
    public bool MayPass => Kind is RefusalKind.NotNow or RefusalKind.Fault;

    /// <summary>For a query. One that is refused again and again no longer holds up the write behind it.</summary>
    public bool HasBackOff => IsUnanswered || Count < ReplyInterpreter.MaxAttempts;

    /// <summary>The device will never take this request, as opposed to not now.</summary>
    public bool IsRejection => Kind is RefusalKind.BadValue or RefusalKind.Unsupported;

    /// <summary>Records a failure. The wait before the retry doubles each time the request fails alike.</summary>
    public static FailedAttempt After(
        FailedAttempt? previous,
        DeviceReply reply,
        TimeSpan firstInterval,
        DateTimeOffset now
    )
    {
        var refusal = reply as DeviceReply.Refused;
        var count = previous is not null && previous.Kind == refusal?.Kind ? previous.Count + 1 : 1;
        var doubled = firstInterval * Math.Pow(2, Math.Min(count - 1, MaxDoublings));
        var interval = doubled < MaxRetryInterval ? doubled : MaxRetryInterval;
        return new FailedAttempt(refusal?.Kind, refusal?.Code ?? "no answer", count, now, now + interval)
        {
            Since = previous?.Since ?? now,
        };
    }
}
