using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.NetworkInformation;
using FleetControl.Tests.Support;
using MQTTnet;

namespace FleetControl.Tests.ShowControl.Mqtt;

/// <summary>The real Mosquitto on 127.0.0.1. It keeps nothing across a restart.</summary>
internal sealed class Mosquitto : IAsyncDisposable
{
    public const string RequiredProgram = "mosquitto";
    public const string User = "fleet";
    public const string Password = "hunter2-broker";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();
    private readonly List<string> _guardedOptions = [];
    private Process? _process;

    /// <summary>Open to anyone. The tests look in here.</summary>
    public int Port { get; } = PostgresServer.FindFreePort();

    /// <summary>Has whatever TLS, login and rules were asked for.</summary>
    public int GuardedPort { get; } = PostgresServer.FindFreePort();

    public string Url => $"mqtt://127.0.0.1:{Port}";

    public async Task RequireLoginAsync()
    {
        await Programs.RunAsync("mosquitto_passwd", ["-c", "-b", PathOf("passwords"), User, Password]);
        _guardedOptions.Add($"password_file {PathOf("passwords")}");
    }

    /// <param name="option">One that names a file, such as certfile.</param>
    public void AddFile(string option, string text)
    {
        File.WriteAllText(PathOf(option), text);
        _guardedOptions.Add($"{option} {PathOf(option)}");
    }

    public async Task<Mosquitto> StartAsync()
    {
        string[] config =
        [
            $"user {Environment.UserName}",
            "per_listener_settings true",
            "log_dest none",
            $"listener {Port} 127.0.0.1",
            "allow_anonymous true",
            $"listener {GuardedPort} 127.0.0.1",
            .. _guardedOptions,
        ];
        await File.WriteAllLinesAsync(PathOf("mosquitto.conf"), config);
        _process = Process.Start(Programs.Find(RequiredProgram) ?? RequiredProgram, ["-c", PathOf("mosquitto.conf")]);
        await Eventually.True(IsListening);
        return this;
    }

    public async Task StopAsync()
    {
        using var process = Interlocked.Exchange(ref _process, null);
        if (process is not null)
        {
            process.Kill();
            await process.WaitForExitAsync();
        }
    }

    /// <summary>Returns once the broker has taken it from mosquitto_pub, which speaks MQTT 3.1.1.</summary>
    public Task PublishAsync(string topic, string payload = "", bool retain = false)
    {
        string[] flags = retain ? ["-r"] : [];
        string[] args = ["-h", "127.0.0.1", "-p", $"{Port}", "-q", "1", "-t", topic, "-m", payload, .. flags];
        return Programs.RunAsync("mosquitto_pub", args);
    }

    /// <summary>What a client that connects now is given, by topic.</summary>
    public async Task<IReadOnlyDictionary<string, string>> ReadRetainedAsync()
    {
        var retained = new ConcurrentDictionary<string, string>();
        var endTopic = $"end/{Guid.NewGuid():N}";
        var end = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += received => Note(received.ApplicationMessage);
        await client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", Port).Build());
        await client.SubscribeAsync("#");
        await client.PublishStringAsync(endTopic);
        await end.Task.WaitAsync(Eventually.Timeout);
        return retained;

        Task Note(MqttApplicationMessage message)
        {
            if (message.Retain)
            {
                retained[message.Topic] = message.ConvertPayloadToString();
            }

            if (message.Topic == endTopic)
            {
                end.SetResult();
            }

            return Task.CompletedTask;
        }
    }

    public Task WaitForRetainedAsync(string topic, string part) =>
        Eventually.True(
            async () =>
                (await ReadRetainedAsync()).GetValueOrDefault(topic, "").Contains(part, StringComparison.Ordinal),
            $"{topic} holds {part}"
        );

    public Task WaitForNoTopicWithAsync(string part) =>
        Eventually.True(
            async () => !(await ReadRetainedAsync()).Keys.Any(topic => topic.Contains(part, StringComparison.Ordinal)),
            $"no topic has {part}"
        );

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _folder.Delete(recursive: true);
    }

    private string PathOf(string name) => Path.Combine(_folder.FullName, name);

    private bool IsListening() =>
        IPGlobalProperties
            .GetIPGlobalProperties()
            .GetActiveTcpListeners()
            .Any(listener => listener.Port == GuardedPort);
}
