using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Remote.Transport;
using Akka.TestKit.Xunit2;
using FleetControl.Actors.Clustering;
using FleetControl.Host.Rehearsing;
using FleetControl.Host.Serving;
using Google.Protobuf;

namespace FleetControl.Tests.Actors.Clustering;

/// <summary>The test actor stands in for Akka's remoting.</summary>
public sealed class NodeTransportTests() : TestKit(Setup)
{
    private static readonly X509Certificate2 NodeCertificate = CreateCertificate();

    private static ActorSystemSetup Setup =>
        ActorSystemSetup.Create(
            BootstrapSetup.Create().WithConfig("akka.test.single-expect-default = 30s"),
            new NodeTransport.NodeSetup(
                new NodeOptions("a", new DnsEndPoint("127.0.0.1", PostgresServer.FindFreePort()), [], NodeCertificate)
            )
        );

    [Fact]
    public async Task Frames_arrive_whole_and_in_order_before_the_connection_ends()
    {
        var (transport, address) = await ListenAsync();
        byte[][] frames =
        [
            [1],
            [.. Enumerable.Range(0, 300_000).Select(number => (byte)number)],
            [2, 3],
        ];

        var outgoing = await transport.Associate(address);
        foreach (var frame in frames)
        {
            var isQueued = outgoing.Write(ByteString.CopyFrom(frame));
            Assert.True(isQueued);
        }

        var inbound = await ExpectMsgAsync<InboundAssociation>();
        inbound.Association.ReadHandlerSource.SetResult(new ActorHandleEventListener(TestActor));
        foreach (var frame in frames)
        {
            var received = await ExpectMsgAsync<InboundPayload>();
            Assert.Equal(frame, received.Payload.ToByteArray());
        }

        outgoing.Disassociate("done", Log);
        await ExpectMsgAsync<Disassociated>();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_caller_that_trusts_the_node_is_still_turned_away_without_the_cluster_s_certificate(
        bool hasOtherCertificate
    )
    {
        var (_, address) = await ListenAsync();
        using var caller = new TcpClient(address.Host!, address.Port!.Value);
        await using var tls = new SslStream(
            caller.GetStream(),
            leaveInnerStreamOpen: false,
            userCertificateValidationCallback: (_, theirs, _, _) => NodeCertificate.Equals(theirs),
            userCertificateSelectionCallback: (_, _, _, _, _) => hasOtherCertificate ? CreateCertificate() : null!
        );

        await Assert
            .ThrowsAnyAsync<Exception>(async () =>
            {
                await tls.AuthenticateAsClientAsync("node");
                await tls.ReadExactlyAsync(new byte[1]);
            })
            .WaitAsync(Eventually.Timeout);

        Assert.False(HasMessages);
    }

    [Fact]
    public async Task A_peer_that_goes_in_the_middle_of_a_handshake_costs_only_that_connection()
    {
        var (transport, address) = await ListenAsync();
        using var peer = new TcpListener(IPAddress.Loopback, 0);
        peer.Start();

        var attempt = transport.Associate(address.WithPort(((IPEndPoint)peer.LocalEndpoint).Port));
        var accepted = await peer.AcceptSocketAsync();
        accepted.Dispose();

        await Assert.ThrowsAsync<InvalidAssociationException>(() => attempt);
        await transport.Associate(address);
        await ExpectMsgAsync<InboundAssociation>();
    }

    private static X509Certificate2 CreateCertificate()
    {
        using var folder = new ScratchFolder();
        var path = Path.Combine(folder.Path, "cluster.pem");
        ClusterCertificate.Create(path);
        return ClusterCertificate.Load(path);
    }

    private async Task<(NodeTransport Transport, Address Address)> ListenAsync()
    {
        var transport = new NodeTransport(Sys, Sys.Settings.Config);
        Sys.RegisterOnTermination(() => transport.Shutdown());
        var (address, remoting) = await transport.Listen();
        remoting.SetResult(new ActorAssociationEventListener(TestActor));
        return (transport, address);
    }
}
