using FleetControl.Actors.Changes;
using FleetControl.Actors.Jobs;
using FleetControl.Domain.Errors;

namespace FleetControl.Actors;

/// <summary>
/// The typed answer to a request to the <see cref="VenueSupervisor"/>. Exactly one of its parts is set. It is made
/// on the asking side, and never passes between nodes.
/// </summary>
/// <typeparam name="TResult">What the request is answered with when all goes well.</typeparam>
internal sealed record VenueReply<TResult>
    where TResult : class
{
    /// <param name="answer">The message that Akka's Ask returned.</param>
    public VenueReply(object answer)
    {
        switch (answer)
        {
            case NotAccepted notAccepted:
                NotAccepted = notAccepted;
                break;
            case Conflict conflict:
                Conflict = conflict;
                break;
            case AlreadyAccepted alreadyAccepted:
                AlreadyAccepted = alreadyAccepted;
                break;
            default:
                Result = (TResult)answer;
                break;
        }
    }

    public TResult? Result { get; }

    /// <summary>Takes the place of a run that is no longer open.</summary>
    public AlreadyAccepted? AlreadyAccepted { get; }

    public NotAccepted? NotAccepted { get; }

    public Conflict? Conflict { get; }

    /// <summary>The same request may be accepted in a moment.</summary>
    public bool IsTransientRefusal => NotAccepted is { IsTransient: true };

    /// <exception cref="UnavailableException">The request was not accepted.</exception>
    /// <exception cref="ConflictException">The request does not fit what is going on.</exception>
    public void ThrowIfRefused()
    {
        if (NotAccepted is not null)
        {
            throw new UnavailableException(NotAccepted.Reason);
        }

        if (Conflict is not null)
        {
            throw new ConflictException(Conflict.Reason);
        }
    }

    /// <summary>The result, for a caller that has no use for any other answer.</summary>
    public TResult GetResult()
    {
        ThrowIfRefused();
        if (Result is null)
        {
            throw new InvalidCastException($"The answer was {AlreadyAccepted}, and not a {typeof(TResult).Name}.");
        }

        return Result;
    }
}
