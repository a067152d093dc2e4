using Akka.Actor;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Verification;

namespace FleetControl.Actors.Devices;

/// <summary>The queries of verifications that wait for one device, and who is to get each result.</summary>
internal sealed class QueryQueue
{
    private readonly List<WaitingQuery> _waiting = [];
    private bool _wasQueryLast;

    /// <summary>The first query is on the wire.</summary>
    public bool IsInFlight { get; private set; }

    public void Add(string name, IActorRef asker, DateTimeOffset now) =>
        _waiting.Add(new WaitingQuery(name, asker, now));

    /// <summary>Answers the queries that will not be sent.</summary>
    public void StopUnsendable(DeviceState state, DateTimeOffset now)
    {
        while (!IsInFlight && _waiting is [var first, ..])
        {
            if (QueryGate.FindStopReason(state, first.Name, first.AskedAt, now) is not { } reason)
            {
                return;
            }

            AnswerFirst(QueryResult.Stopped(first.Name, reason));
        }
    }

    /// <summary>The query to send in place of what the device would send otherwise, if any.</summary>
    public PrioritizedRequest? FindNext(DeviceState state, PrioritizedRequest? other)
    {
        if (_waiting is not [var first, ..] || !QueryGate.MayGoBefore(other, state, _wasQueryLast))
        {
            return null;
        }

        return new PrioritizedRequest(new DeviceRequest.Read(first.Name), Priority.Poll);
    }

    public void OnSending(bool isQuery)
    {
        IsInFlight = isQuery;
        _wasQueryLast = isQuery;
    }

    /// <param name="wire">Null if the query was broken off. It is then sent again.</param>
    public void OnReplied(DeviceReply reply, WireRecording? wire)
    {
        IsInFlight = false;
        if (wire is not null)
        {
            AnswerFirst(QueryResult.Of(_waiting[0].Name, reply, wire));
        }
    }

    private void AnswerFirst(QueryResult result)
    {
        _waiting[0].Asker.Tell(result);
        _waiting.RemoveAt(0);
    }

    /// <summary>A place in the queue.</summary>
    private sealed record WaitingQuery(string Name, IActorRef Asker, DateTimeOffset AskedAt);
}
