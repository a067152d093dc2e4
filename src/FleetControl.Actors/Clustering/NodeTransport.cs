using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Event;
using Akka.Remote.Transport;

namespace FleetControl.Actors.Clustering;

/// <summary>
/// Carries Akka's remoting over TCP, in mutual TLS if the node has a certificate. Akka's own transport shuts its node down
/// when a handshake that it began fails. A peer that hangs and is then switched off causes just that, on every other node at once.
/// </summary>
internal sealed class NodeTransport : Transport, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource _stopping = new();
    private readonly NodeOptions _node;
    private readonly Address _address;
    private readonly ILoggingAdapter _log;

    public NodeTransport(ActorSystem system, Config config)
    {
        (System, Config, SchemeIdentifier, MaximumPayloadBytes) = (system, config, "tcp", NodeConnection.LargestFrame);
        _node = system.Settings.Setup.Get<NodeSetup>().Value.Node;
        (_address, _log) = (
            new Address(SchemeIdentifier, system.Name, _node.Listen.Host, _node.Listen.Port),
            Logging.GetLogger(system, this)
        );
    }

    public static string Settings =>
        $$"""
            akka.remote { enabled-transports = [fleet.transport], handshake-timeout = {{(int)Patience.TotalSeconds}}s }
            fleet.transport { transport-class = "{{typeof(NodeTransport).AssemblyQualifiedName}}", applied-adapters = [] }
            """;

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen()
    {
        var (listener, remoting) = (
            new TcpListener(_node.LocalEndPoint()),
            new TaskCompletionSource<IAssociationEventListener>()
        );
        listener.Start();
        _ = AcceptAsync(listener, remoting.Task);
        return Task.FromResult((_address, remoting));
    }

    public override bool IsResponsibleFor(Address remote) => true;

    public override async Task<AssociationHandle> Associate(Address remoteAddress)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        using var patience = new CancellationTokenSource(Patience);
        try
        {
            await socket.ConnectAsync(remoteAddress.Host!.Trim('[', ']'), remoteAddress.Port!.Value, patience.Token);
            return new NodeConnection(
                await SecureAsync(socket, isCaller: true, patience.Token),
                _address,
                remoteAddress,
                _stopping.Token
            );
        }
        catch (Exception failure) when (IsTransient(failure, remoteAddress.Host))
        {
            socket.Dispose();
            throw new InvalidAssociationException(failure.Message);
        }
    }

    public override Task<bool> Shutdown()
    {
        _stopping.Cancel();
        return Task.FromResult(true);
    }

    public void Dispose() => _stopping.Dispose();

    private async Task AcceptAsync(TcpListener listener, Task<IAssociationEventListener> remoting)
    {
        using (listener)
        {
            while (!_stopping.IsCancellationRequested)
            {
                try
                {
                    _ = AdmitAsync(await listener.AcceptSocketAsync(_stopping.Token), await remoting);
                }
                catch (SocketException)
                {
                    await Task.Delay(Patience / 50);
                }
            }
        }
    }

    private async Task AdmitAsync(Socket socket, IAssociationEventListener remoting)
    {
        var caller = (IPEndPoint)socket.RemoteEndPoint!;
        using var patience = new CancellationTokenSource(Patience);
        try
        {
            var from = _address
                .WithHost(
                    caller.AddressFamily == AddressFamily.InterNetworkV6 ? $"[{caller.Address}]" : $"{caller.Address}"
                )
                .WithPort(caller.Port);
            remoting.Notify(
                new InboundAssociation(
                    new NodeConnection(
                        await SecureAsync(socket, isCaller: false, patience.Token),
                        _address,
                        from,
                        _stopping.Token
                    )
                )
            );
        }
        catch (Exception failure) when (IsTransient(failure, $"{caller.Address}"))
        {
            socket.Dispose();
        }
    }

    private async Task<Stream> SecureAsync(Socket socket, bool isCaller, CancellationToken cancellation)
    {
        socket.NoDelay = true;
        var stream = new NetworkStream(socket, ownsSocket: true);
        if (_node.Certificate is not { } ours)
        {
            return stream;
        }

        var tls = new SslStream(stream, leaveInnerStreamOpen: false, IsOurs, (_, _, _, _, _) => ours);
        await (
            isCaller
                ? tls.AuthenticateAsClientAsync(
                    new SslClientAuthenticationOptions
                    {
                        TargetHost = "fleetcontrol-cluster",
                        ClientCertificates = [ours],
                    },
                    cancellation
                )
                : tls.AuthenticateAsServerAsync(
                    new SslServerAuthenticationOptions { ServerCertificate = ours, ClientCertificateRequired = true },
                    cancellation
                )
        );
        return tls;
    }

    /// <summary>Each end accepts the cluster's own certificate and no other, whoever may have signed that.</summary>
    private bool IsOurs(object sender, X509Certificate? theirs, X509Chain? chain, SslPolicyErrors errors) =>
        theirs?.GetRawCertData().AsSpan().SequenceEqual(_node.Certificate!.RawData) == true;

    /// <summary>A node that is down is reported by <see cref="LeaseRenewalActor"/>. Only a wrong certificate needs a word here.</summary>
    private bool IsTransient(Exception failure, string? host)
    {
        if (failure is AuthenticationException)
        {
            _log.Warning("{Host} does not have this cluster's certificate, and was turned away", host);
        }

        return failure is AuthenticationException or SocketException or IOException or OperationCanceledException;
    }

    internal sealed class NodeSetup(NodeOptions node) : Setup
    {
        public NodeOptions Node { get; } = node;
    }
}
