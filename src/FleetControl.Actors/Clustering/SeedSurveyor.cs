using System.Net.Sockets;
using Akka.Actor;
using FleetControl.Domain.Nodes;

namespace FleetControl.Actors.Clustering;

/// <summary>Asks the other nodes how they stand, for a node that is in no cluster.</summary>
internal sealed class SeedSurveyor(ActorSystem system, Address self, List<Address> otherSeeds)
{
    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(1);

    public async Task<SeedSurvey> SurveyAsync()
    {
        var seeds = await Task.WhenAll(otherSeeds.Select(AskAsync));
        var memberAddresses = seeds.SelectMany(seed => seed.Members).Where(address => address != self).Distinct();
        var members = await Task.WhenAll(memberAddresses.Select(AskAsync));
        return new SeedSurvey([.. seeds.Select(seed => seed.State)], [.. members.Select(member => member.State)]);
    }

    private static async Task<bool> RefusesConnectionsAsync(Address node)
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        using var timeout = new CancellationTokenSource(AnswerTimeout);
        try
        {
            await socket.ConnectAsync(node.Host!.Trim('[', ']'), node.Port!.Value, timeout.Token);
            return false;
        }
        catch (Exception failure) when (failure is SocketException or OperationCanceledException)
        {
            return failure is SocketException { SocketErrorCode: SocketError.ConnectionRefused };
        }
    }

    private async Task<Answer> AskAsync(Address node)
    {
        var refusing = RefusesConnectionsAsync(node);
        if (await TryAskForMembersAsync(node) is { } answer)
        {
            return answer;
        }

        return new Answer(await refusing ? PeerState.Outside : PeerState.Silent, []);
    }

    /// <returns>Null if the node does not answer.</returns>
    private async Task<Answer?> TryAskForMembersAsync(Address node)
    {
        try
        {
            if (await FindActorAsync(node, LeaseRenewalActor.Name) is null)
            {
                return null;
            }

            if (await FindActorAsync(node, MemberListActor.Name) is not { } lister)
            {
                // Version 0.1 has no such actor, and could not read the question.
                return new Answer(PeerState.Member, []);
            }

            var list = await lister.Ask<MemberList>(new ListMembers(), AnswerTimeout);
            var state = list.Addresses.IsEmpty ? PeerState.Outside : PeerState.Member;
            return new Answer(state, [.. list.Addresses.Select(Address.Parse)]);
        }
        catch (AskTimeoutException)
        {
            return null;
        }
    }

    /// <returns>Null if there is no such actor, and also if Akka has just failed to connect to the node.</returns>
    private async Task<IActorRef?> FindActorAsync(Address node, string name)
    {
        var selection = system.ActorSelection(new RootActorPath(node) / "user" / name);
        var identity = await selection.Ask<ActorIdentity>(new Identify(null), AnswerTimeout);
        return identity.Subject;
    }

    /// <summary>How one node stands, and whom it takes for members.</summary>
    private sealed record Answer(PeerState State, List<Address> Members);
}
