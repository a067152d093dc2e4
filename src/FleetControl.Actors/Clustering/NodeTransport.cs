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
/// Carries Akka's remoting over TCP, in mutual TLS if the node has a certificate. Akka's own transport shuts its node
/// down when a handshake that it began fails. A peer that hangs and is then switched off causes just that, on every
/// other node at once.
/// </summary>
internal sealed class NodeTransport : Transport, IDisposable
{
    private const string TlsTargetHost = "fleetcontrol-cluster";

    private static readonly TimeSpan HandshakeTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan AcceptRetryInterval = TimeSpan.FromMilliseconds(100);

    private readonly CancellationTokenSource _stopping = new();
    private readonly NodeOptions _node;
    private readonly Address _localAddress;
    private readonly ILoggingAdapter _log;

    public NodeTransport(ActorSystem system, Config config)
    {
        System = system;
        Config = config;
        SchemeIdentifier = "tcp";
        MaximumPayloadBytes = NodeConnection.MaxFrameBytes;
        _node = system.Settings.Setup.Get<NodeSetup>().Value.Node;
        _localAddress = new Address(SchemeIdentifier, system.Name, _node.Listen.Host, _node.Listen.Port);
        _log = Logging.GetLogger(system, this);
    }

    /// <summary>In HOCON.</summary>
    public static string Settings =>
        $$"""
            akka.remote {
                enabled-transports = [fleet.transport]
                handshake-timeout = {{(int)HandshakeTimeout.TotalSeconds}}s
            }
            fleet.transport {
                transport-class = "{{typeof(NodeTransport).AssemblyQualifiedName}}"
                applied-adapters = []
            }
            """;

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen()
    {
        var listener = new TcpListener(_node.ResolveBindEndPoint());
        var remotingSource = new TaskCompletionSource<IAssociationEventListener>();
        listener.Start();
        _ = AcceptConnectionsAsync(listener, remotingSource.Task);
        return Task.FromResult((_localAddress, remotingSource));
    }

    public override bool IsResponsibleFor(Address remote) => true;

    public override async Task<AssociationHandle> Associate(Address remoteAddress)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        using var timeout = new CancellationTokenSource(HandshakeTimeout);
        try
        {
            await socket.ConnectAsync(remoteAddress.Host!.Trim('[', ']'), remoteAddress.Port!.Value, timeout.Token);
            var stream = await OpenStreamAsync(socket, isClient: true, timeout.Token);
            return new NodeConnection(stream, _localAddress, remoteAddress, _stopping.Token);
        }
        catch (Exception failure) when (IsConnectionFailure(failure))
        {
            WarnIfWrongCertificate(failure, remoteAddress.Host);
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

    private static bool IsConnectionFailure(Exception failure) =>
        failure is AuthenticationException or SocketException or IOException or OperationCanceledException;

    private async Task AcceptConnectionsAsync(TcpListener listener, Task<IAssociationEventListener> remotingReady)
    {
        using (listener)
        {
            while (!_stopping.IsCancellationRequested)
            {
                try
                {
                    var socket = await listener.AcceptSocketAsync(_stopping.Token);
                    var remoting = await remotingReady;
                    _ = AssociateInboundAsync(socket, remoting);
                }
                catch (SocketException)
                {
                    await Task.Delay(AcceptRetryInterval);
                }
            }
        }
    }

    private async Task AssociateInboundAsync(Socket socket, IAssociationEventListener remoting)
    {
        var client = (IPEndPoint)socket.RemoteEndPoint!;
        using var timeout = new CancellationTokenSource(HandshakeTimeout);
        try
        {
            var remoteAddress = ToAkkaAddress(client);
            var stream = await OpenStreamAsync(socket, isClient: false, timeout.Token);
            var connection = new NodeConnection(stream, _localAddress, remoteAddress, _stopping.Token);
            remoting.Notify(new InboundAssociation(connection));
        }
        catch (Exception failure) when (IsConnectionFailure(failure))
        {
            WarnIfWrongCertificate(failure, $"{client.Address}");
            socket.Dispose();
        }
    }

    private Address ToAkkaAddress(IPEndPoint endPoint)
    {
        var isIPv6 = endPoint.AddressFamily == AddressFamily.InterNetworkV6;
        var host = isIPv6 ? $"[{endPoint.Address}]" : $"{endPoint.Address}";
        return _localAddress.WithHost(host).WithPort(endPoint.Port);
    }

    private async Task<Stream> OpenStreamAsync(Socket socket, bool isClient, CancellationToken cancellation)
    {
        socket.NoDelay = true;
        var stream = new NetworkStream(socket, ownsSocket: true);
        if (_node.Certificate is not { } certificate)
        {
            return stream;
        }

        var tls = new SslStream(
            stream,
            leaveInnerStreamOpen: false,
            userCertificateValidationCallback: IsClusterCertificate,
            userCertificateSelectionCallback: (_, _, _, _, _) => certificate
        );
        if (isClient)
        {
            var options = new SslClientAuthenticationOptions
            {
                TargetHost = TlsTargetHost,
                ClientCertificates = [certificate],
            };
            await tls.AuthenticateAsClientAsync(options, cancellation);
        }
        else
        {
            var options = new SslServerAuthenticationOptions
            {
                ServerCertificate = certificate,
                ClientCertificateRequired = true,
            };
            await tls.AuthenticateAsServerAsync(options, cancellation);
        }

        return tls;
    }

    /// <summary>Each end accepts the cluster's own certificate and no other, whoever may have signed that.</summary>
    private bool IsClusterCertificate(object sender, X509Certificate? theirs, X509Chain? chain, SslPolicyErrors errors)
    {
        if (theirs is null)
        {
            return false;
        }

        return theirs.GetRawCertData().AsSpan().SequenceEqual(_node.Certificate!.RawData);
    }

    /// <summary>A node that is down needs no warning here, as <see cref="LeaseRenewalActor"/> reports it.</summary>
    private void WarnIfWrongCertificate(Exception failure, string? host)
    {
        if (failure is AuthenticationException)
        {
            _log.Warning("{Host} does not have this cluster's certificate, and was turned away", host);
        }
    }

    /// <summary>Hands the node's options to the transport, which Akka creates by its type name.</summary>
    internal sealed class NodeSetup(NodeOptions node) : Setup
    {
        public NodeOptions Node { get; } = node;
    }
}
