using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Verification;

/// <summary>How one query of a verification ended. With no value, refusal or reason, no usable answer came.</summary>
internal sealed record QueryResult(string Name, WireRecording Wire)
{
    public Value? Value { get; init; }

    public DeviceReply.Refused? Refusal { get; init; }

    /// <summary>Why the device could not be asked. Nothing is learnt about the query then.</summary>
    public string? StopReason { get; init; }

    public static QueryResult Stopped(string name, string reason) =>
        new(name, WireRecording.Empty) { StopReason = reason };

    public static QueryResult Of(string name, DeviceReply reply, WireRecording wire) =>
        reply switch
        {
            DeviceReply.Answered answer => new QueryResult(name, wire) { Value = answer.Value },
            DeviceReply.Refused refusal => new QueryResult(name, wire) { Refusal = refusal },
            DeviceReply.Failed { Kind: not FailureKind.NoReply } failure => Stopped(name, failure.Reason),
            _ => new QueryResult(name, wire),
        };

    public Verdict GetVerdict()
    {
        if (Value is not null)
        {
            return Verdict.Understood;
        }

        if (Refusal is null)
        {
            return GetRawText().Length > 0 ? Verdict.Odd : Verdict.Silent;
        }

        if (Refusal.Kind == RefusalKind.NotUnderstood)
        {
            return Verdict.Odd;
        }

        // A family that has no error reply takes silence for a refusal.
        var wasIgnored = Wire.Turns.Any(turn => turn.Received.Length == 0);
        var hasSaidCode = GetLastReceived().Contains(Refusal.Code, StringComparison.OrdinalIgnoreCase);
        return wasIgnored && !hasSaidCode ? Verdict.Silent : Verdict.Refused;
    }

    /// <summary>The device's code, or else the last that it sent. Not yet safe to show.</summary>
    public string GetRawText() => Digests.Remove(Refusal?.Code ?? GetLastReceived());

    /// <summary>An echo of the command is no answer.</summary>
    private string GetLastReceived() =>
        Wire.Turns is [.., { Sent.Length: > 0 } last]
            ? last.Received.Replace(last.Sent, "", StringComparison.Ordinal)
            : "";
}
