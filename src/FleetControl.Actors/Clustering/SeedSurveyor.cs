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
        try
        {
            return await AskForMembersAsync(node);
        }
        catch (AskTimeoutException)
        {
            return new Answer(await refusing ? PeerState.Outside : PeerState.Silent, []);
        }
    }

    private async Task<Answer> AskForMembersAsync(Address node)
    {
        var selection = system.ActorSelection(new RootActorPath(node) / "user" / MemberListActor.Name);
        var identity = await selection.Ask<ActorIdentity>(new Identify(null), AnswerTimeout);
        if (identity.Subject is null)
        {
            // Version 0.1 has no such actor, and could not read the question.
            return new Answer(PeerState.Member, []);
        }

        var list = await identity.Subject.Ask<MemberList>(new ListMembers(), AnswerTimeout);
        var state = list.Addresses.IsEmpty ? PeerState.Outside : PeerState.Member;
        return new Answer(state, [.. list.Addresses.Select(Address.Parse)]);
    }

    /// <summary>How one node stands, and whom it takes for members.</summary>
    private sealed record Answer(PeerState State, List<Address> Members);
}
