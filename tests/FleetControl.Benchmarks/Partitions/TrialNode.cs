using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;

namespace FleetControl.Benchmarks.Partitions;

/// <summary>A real server process in its own network namespace. Nothing restarts it but the trial.</summary>
internal sealed class TrialNode(int number, string folder) : IDisposable
{
    public const int Count = 3;

    private const int ClusterPort = 2552;
    private const int HttpPort = 5080;

    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(30);

    private Process? _process;

    public string Name => NameOf(number);

    public string Address => AddressOf(number);

    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri($"http://{AddressOf(number)}:{HttpPort}"),
            Timeout = RequestTimeout,
        };

    /// <summary>What it has printed.</summary>
    public string OutputFile => Path.Combine(folder, $"{Name}.txt");

    private static IEnumerable<int> Numbers => Enumerable.Range(1, Count);

    /// <param name="ownNameIsLoopback">Its own name resolves to 127.0.1.1, as on Debian.</param>
    public void Start(string program, bool ownNameIsLoopback = true)
    {
        var hostsFile = Path.Combine(folder, $"{Name}.hosts");
        var ownAddress = ownNameIsLoopback ? "127.0.1.1" : Address;
        var otherHosts = Numbers.Where(other => other != number).Select(other => $"{AddressOf(other)} {NameOf(other)}");
        File.WriteAllLines(hostsFile, otherHosts.Append($"{ownAddress} {Name}"));

        var seeds = string.Join(',', Numbers.Select(other => $"{NameOf(other)}:{ClusterPort}"));
        var script = $"""
            mount --bind '{hostsFile}' /etc/hosts
            exec '{program}' serve --venue '{folder}' --data '{folder}/data' --urls http://{Address}:{HttpPort} \
              --postgres 'Host={TrialNetwork.HubAddress};Database=postgres;Username=fleet' \
              --cluster-name {Name} --cluster-listen {Name}:{ClusterPort} --cluster-seeds {seeds} \
              --cluster-certificate '{folder}/cluster.pem' </dev/null >>'{OutputFile}' 2>&1
            """;
        _process?.Dispose();
        _process = Process.Start("ip", ["netns", "exec", Name, "sh", "-ec", script]);
    }

    public async Task StopAsync(string signal)
    {
        await TrialNetwork.RunAsync($"kill -{signal} {_process!.Id}");
        await _process.WaitForExitAsync();
    }

    /// <returns>The members that are up, as this node sees them. None unless it is healthy.</returns>
    public async Task<List<JsonElement>> GetMembersAsync()
    {
        try
        {
            await Http.GetStringAsync("healthz");
            var members = await Http.GetFromJsonAsync<List<JsonElement>>("api/v1/nodes");
            return members!.FindAll(member => member.GetProperty("state").GetString() == "up");
        }
        catch (Exception failure) when (failure is HttpRequestException or OperationCanceledException)
        {
            return [];
        }
    }

    public void Dispose()
    {
        _process?.Kill();
        _process?.Dispose();
        Http.Dispose();
    }

    private static string NameOf(int number) => $"rack-{number}";

    private static string AddressOf(int number) => $"10.77.0.1{number}";
}
