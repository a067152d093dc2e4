using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace FleetControl.ShowControl.Mqtt;

/// <summary>What a connection is for. Each has its own, so that no cue waits behind a fleet's state.</summary>
internal enum BrokerRole
{
    Cues,

    /// <summary>Publishes, and leaves the last will.</summary>
    State,

    /// <summary>Looks for retained topics that are left over.</summary>
    Sweep,
}

/// <summary>
/// One MQTT 5 connection. It starts clean, so the broker saves no cue for it, and it ends without a goodbye, so the
/// broker publishes its last will after a stop as after a crash.
/// </summary>
internal sealed class BrokerConnection : IDisposable
{
    /// <summary>The broker keeps a larger message to itself. Up to here it is received, to be explained.</summary>
    private const uint MaxIncomingPacketBytes = 16 * 1024 * 1024;

    /// <summary>What a packet holds at most beside its topic and its payload.</summary>
    private const int PacketOverheadBytes = 16;

    private const int ClientTagLength = 8;

    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(30);

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly TaskCompletionSource<string> _whyLost = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly MqttSettings _settings;
    private readonly string _venueFolder;
    private readonly BrokerRole _role;
    private long _maxOutgoingPacketBytes = long.MaxValue;
    private string? _certificateProblem;

    public BrokerConnection(MqttSettings settings, string venueFolder, BrokerRole role)
    {
        _settings = settings;
        _venueFolder = venueFolder;
        _role = role;
        _client.ApplicationMessageReceivedAsync += OnMessageAsync;
        _client.DisconnectedAsync += OnDisconnectedAsync;
    }

    /// <summary>Must return at once.</summary>
    public Action<MqttApplicationMessage>? OnMessage { get; init; }

    /// <summary>What the broker is to retain when this connection ends.</summary>
    public RetainedMessage? Will { get; init; }

    /// <summary>
    /// The same after a restart and on every node, so that the broker ends an earlier connection before it takes this
    /// one. Its last will could otherwise come later, and call a running server offline.
    /// </summary>
    private string ClientId
    {
        get
        {
            var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(_settings.Prefix)));
            return $"fleetctl-{hash[..ClientTagLength]}-{Wording.Word(_role)}";
        }
    }

    public async Task OpenAsync(CancellationToken cancellation)
    {
        using var deadline = CreateDeadline(ConnectTimeout, cancellation);
        MqttClientConnectResult result;
        try
        {
            result = await _client.ConnectAsync(CreateOptions(), deadline.Token);
        }
        catch (Exception) when (_certificateProblem is not null)
        {
            throw new BrokerException(_certificateProblem);
        }
        catch (Exception) when (deadline.IsCancellationRequested)
        {
            throw new BrokerException(BrokerReasons.Silent);
        }

        if (result.ResultCode != MqttClientConnectResultCode.Success)
        {
            throw new BrokerException(BrokerReasons.Describe(result.ResultCode));
        }

        if (result.MaximumPacketSize is > 0 and var limit)
        {
            _maxOutgoingPacketBytes = (long)limit;
        }
    }

    /// <summary>Only ends by throwing.</summary>
    public async Task WatchAsync(CancellationToken cancellation) =>
        throw new BrokerException(await _whyLost.Task.WaitAsync(cancellation));

    /// <param name="keepsRetainFlag">
    /// Without this a broker clears the flag of a message that is published while the subscription stands.
    /// </param>
    /// <returns>False if the broker does not allow it.</returns>
    public async Task<bool> TrySubscribeAsync(string filter, bool keepsRetainFlag, CancellationToken cancellation)
    {
        var options = new MqttClientSubscribeOptionsBuilder()
            .WithTopicFilter(filter, MqttQualityOfServiceLevel.AtMostOnce, retainAsPublished: keepsRetainFlag)
            .Build();
        using var deadline = CreateDeadline(AnswerTimeout, cancellation);
        var result = await _client.SubscribeAsync(options, deadline.Token);
        return result.Items.All(item => item.ResultCode == MqttClientSubscribeResultCode.GrantedQoS0);
    }

    /// <summary>A broker drops the connection over a message that is larger than it has said it takes.</summary>
    public bool Fits(RetainedMessage message)
    {
        var size = Encoding.UTF8.GetByteCount(message.Topic) + Encoding.UTF8.GetByteCount(message.Payload);
        return size + PacketOverheadBytes <= _maxOutgoingPacketBytes;
    }

    /// <summary>
    /// Has the last message acknowledged, which on one stream stands for those before it. So a batch takes one round
    /// trip, and no more than a batch is ever on its way.
    /// </summary>
    /// <returns>False if the broker does not allow it.</returns>
    public async Task<bool> TryPublishAsync(IReadOnlyList<RetainedMessage> batch, CancellationToken cancellation)
    {
        using var deadline = CreateDeadline(AnswerTimeout, cancellation);
        foreach (var message in batch.SkipLast(1))
        {
            await _client.PublishAsync(ToPacket(message, MqttQualityOfServiceLevel.AtMostOnce), deadline.Token);
        }

        var last = ToPacket(batch[^1], MqttQualityOfServiceLevel.AtLeastOnce);
        var result = await _client.PublishAsync(last, deadline.Token);
        return result.IsSuccess;
    }

    public void Dispose() => _client.Dispose();

    private static CancellationTokenSource CreateDeadline(TimeSpan timeout, CancellationToken cancellation)
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(timeout);
        return deadline;
    }

    private static MqttApplicationMessage ToPacket(RetainedMessage message, MqttQualityOfServiceLevel quality) =>
        new MqttApplicationMessageBuilder()
            .WithTopic(message.Topic)
            .WithPayload(message.Payload)
            .WithQualityOfServiceLevel(quality)
            .WithRetainFlag()
            .Build();

    private MqttClientOptions CreateOptions()
    {
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(_settings.Host, _settings.Port)
            .WithProtocolVersion(MqttProtocolVersion.V500)
            .WithClientId(ClientId)
            .WithCleanStart()
            .WithKeepAlivePeriod(KeepAlive)
            .WithTimeout(AnswerTimeout)
            .WithMaximumPacketSize(MaxIncomingPacketBytes)
            .WithoutPacketFragmentation();
        if (_settings.User is not null)
        {
            options.WithCredentials(_settings.User, _settings.Password?.GetPlainText());
        }

        if (_settings.UsesTls)
        {
            options.WithTlsOptions(CreateTlsOptions());
        }

        if (Will is not null)
        {
            options
                .WithWillTopic(Will.Topic)
                .WithWillPayload(Will.Payload)
                .WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce)
                .WithWillRetain();
        }

        return options.Build();
    }

    private MqttClientTlsOptions CreateTlsOptions() =>
        new()
        {
            UseTls = true,
            TargetHost = _settings.Host,
            TrustChain = _settings.Authority is { } authority ? BrokerAuthority.Load(authority, _venueFolder) : null,
            // As in .NET's own clients. A private authority seldom has a list, and a control network cannot fetch one.
            RevocationMode = X509RevocationMode.NoCheck,
            CertificateValidationHandler = IsCertificateGood,
        };

    private bool IsCertificateGood(MqttClientCertificateValidationEventArgs check)
    {
        if (check.SslPolicyErrors == SslPolicyErrors.None)
        {
            return true;
        }

        _certificateProblem = BrokerReasons.Describe(check.SslPolicyErrors, check.Chain);
        return false;
    }

    private Task OnMessageAsync(MqttApplicationMessageReceivedEventArgs received)
    {
        OnMessage?.Invoke(received.ApplicationMessage);
        return Task.CompletedTask;
    }

    private Task OnDisconnectedAsync(MqttClientDisconnectedEventArgs lost)
    {
        _whyLost.TrySetResult(lost.Exception is { } failure ? BrokerReasons.Describe(failure) : BrokerReasons.Closed);
        return Task.CompletedTask;
    }
}
