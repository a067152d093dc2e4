using System.Net.Http.Json;
using FleetControl.Actors.Clustering;
using FleetControl.Contracts;
using FleetControl.Domain.Planning;
using FleetControl.Host;
using FleetControl.Host.Serving;
using FleetControl.Simulator;
using FleetControl.Storage.Postgres;

namespace FleetControl.Tests.Support;

internal sealed record CliResult(int ExitCode, string Out, string Error);

/// <summary>A whole venue: simulated devices on real links, a venue folder, SQLite and a server. Timings are shortened.</summary>
internal sealed class TestVenue : IAsyncDisposable
{
    private readonly List<string> _rows = ["id,model,link,address,groups,circuit,user,password"];
    private IAsyncDisposable? _server;

    public TestVenue(string timing = "gap: 0, timeout: 3s, deaf: 0")
    {
        Folder.With("venue.yaml", "name: Test\ntimezone: UTC\npoll: 100ms");
        foreach (var model in SimulatedModels.Names)
        {
            Folder.With($"profiles/{model}.yaml", $"model: {model}\nextends: {model}\ntiming: {{ {timing} }}");
        }
    }

    public VenueFolder Folder { get; } = new();

    public Simulation Simulation { get; } = new();

    public SimulationOptions Options { get; init; } = new() { TimeScale = 0, LogCapacity = 100_000 };

    public TimeProvider Calendar { get; init; } = TimeProvider.System;

    public bool RequiresTokens { get; init; }

    /// <summary>Null for SQLite.</summary>
    public string? Postgres { get; set; }

    public NodeOptions? Node { get; init; }

    public HttpClient Http { get; private set; } = new();

    public Server Server => (Server)_server!;

    public ServerProcess Process => (ServerProcess)_server!;

    public string Url { get; private set; } = "";

    public SimulatedDevice this[string id] => Simulation.Device(id);

    public static async Task<CliResult> RunCliAsync(params string[] args)
    {
        var (output, error) = (new StringWriter(), new StringWriter());
        var exitCode = await Cli.RunAsync(args, new Terminal(TextReader.Null, output, error), CancellationToken.None)
            .WaitAsync(Eventually.Limit);
        return new CliResult(exitCode, output.ToString(), error.ToString());
    }

    /// <param name="panel">How the device is to begin with.</param>
    public TestVenue Add(
        string id,
        string model,
        string panel = "power=on",
        string groups = "",
        bool onSerialPort = false,
        string? password = null,
        string circuit = ""
    ) => AddLine(model, panel, onSerialPort, password, $"{groups},{circuit},,{password}", (id, null));

    public TestVenue AddChain(string model, bool onSerialPort, params (string Id, string? Address)[] members) =>
        AddLine(model, "power=on", onSerialPort, null, "", members);

    public TestVenue Edit(string file, string from, string to)
    {
        Folder.With(file, File.ReadAllText(Folder[file]).Replace(from, to, StringComparison.Ordinal));
        return this;
    }

    private TestVenue AddLine(
        string model,
        string panel,
        bool onSerialPort,
        string? password,
        string cells,
        params (string Id, string? Address)[] members
    )
    {
        var devices = members
            .Select(member =>
                SimulatedModels.Create(
                    member.Id,
                    model,
                    member.Address,
                    Options,
                    onSerialPort ? null : Models.Lan(model, password)
                )
            )
            .ToList();
        devices.ForEach(device => Models.Pairs(panel).ToList().ForEach(pair => device.Set(pair.Name, pair.Value)));
        var line = onSerialPort
            ? SimulatedLine.OnPseudoTerminal(devices, Options, Folder[$"tty{_rows.Count}"])
            : SimulatedLine.OnTcp(devices, Options);
        Simulation.Add(line);
        _rows.AddRange(members.Select(member => $"{member.Id},{model},{line.Link},{member.Address},{cells}"));
        Folder.With("devices.csv", string.Join('\n', _rows));
        return this;
    }

    public async Task<TestVenue> StartAsync()
    {
        var options = new ServerOptions(Folder.Path, Folder["data"], "http://127.0.0.1:0")
        {
            Clock = Calendar,
            RequiresTokens = RequiresTokens,
            Postgres = Postgres is null ? null : PostgresAddress.Parse(Postgres),
            Node = Node,
        };
        _server = await Server.StartAsync(options, CancellationToken.None).WaitAsync(Eventually.Limit);
        return Connect(Server.Url);
    }

    public async Task<TestVenue> StartProcessAsync(string url = "http://127.0.0.1:0")
    {
        _server = new ServerProcess([
            "serve",
            "--venue",
            Folder.Path,
            "--data",
            Folder["data"],
            "--urls",
            url,
            .. Postgres is null ? [] : (string[])["--postgres", Postgres],
        ]);
        return Connect(await Process.UrlAsync());
    }

    /// <summary>Stops a server in this process, and kills one in its own.</summary>
    public async Task StopAsync()
    {
        if (Interlocked.Exchange(ref _server, null) is { } server)
        {
            await server.DisposeAsync();
        }
    }

    public async Task<string> TokenAsync(string role) =>
        (await RunCliAsync("token", "create", $"the-{role}", "--role", role, "--data", Folder["data"])).Out.Trim();

    public Task<CliResult> CliAsync(string commandLine) => RunCliAsync([.. commandLine.Split(' '), "--server", Url]);

    public async Task<T> GetAsync<T>(string path) => (await Http.GetFromJsonAsync<T>($"api/v1/{path}", Json.Options))!;

    public async Task<RunDto> PostAsync(string path) => await RunOfAsync(await Http.PostAsync($"api/v1/{path}", null));

    public async Task<RunDto> SetAsync(string selector, string settings, int wait = 60) =>
        await RunOfAsync(
            await Http.PatchAsJsonAsync(
                $"api/v1/desired?select={selector}&wait={wait}",
                Models.Pairs(settings).ToDictionary(pair => pair.Name, pair => pair.Value)
            )
        );

    public Task<DeviceDto> DeviceAsync(string id) => GetAsync<DeviceDto>($"devices/{id}");

    public Task UntilAsync(
        string id,
        Func<DeviceDto, bool> condition,
        [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(condition))] string what = ""
    ) => Eventually.True(async () => condition(await DeviceAsync(id)), what);

    public Task UntilAppliedAsync(string id) =>
        UntilAsync(id, device =>
            device.Online && device.Settings.Values.All(setting => setting.State == SettingState.Applied)
        );

    public string[] Writes(string id) =>
        [.. this[id].Received.Where(command => command.IsWrite).Select(command => command.Text)];

    /// <summary>Lets enough polls go by that any write the server meant to make would have been made.</summary>
    public Task PollsAsync(string id)
    {
        var last = this[id].Received is [.., var command] ? command : null;
        return Eventually.True(() =>
            this[id].Received.Reverse().TakeWhile(later => !ReferenceEquals(later, last)).Count() >= 12
        );
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await StopAsync();
        await Simulation.DisposeAsync();
        Folder.Dispose();
    }

    public static async Task<RunDto> RunOfAsync(HttpResponseMessage response)
    {
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        return (await response.Content.ReadFromJsonAsync<RunDto>(Json.Options))!;
    }

    public TestVenue Connect(string url)
    {
        Http.Dispose();
        (Url, Http) = (url, new HttpClient { BaseAddress = new Uri(url) });
        return this;
    }
}
