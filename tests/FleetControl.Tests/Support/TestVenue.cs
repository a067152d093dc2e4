using System.Net;
using System.Net.Http.Json;
using System.Runtime.CompilerServices;
using FleetControl.Actors.Clustering;
using FleetControl.Contracts;
using FleetControl.Domain.Planning;
using FleetControl.Host;
using FleetControl.Host.Serving;
using FleetControl.Simulator;
using FleetControl.Storage.Postgres;

namespace FleetControl.Tests.Support;

/// <summary>
/// A whole venue: simulated devices on real links, a venue folder, SQLite and a server. Timings are shortened.
/// </summary>
internal sealed class TestVenue : IAsyncDisposable
{
    /// <summary>Enough polls that any write the server meant to make would have been made.</summary>
    private const int PollsToWaitFor = 12;

    private readonly List<string> _deviceRows = ["id,model,link,address,groups,circuit,user,password"];
    private IAsyncDisposable? _server;

    public TestVenue(string timing = "gap: 0, timeout: 3s, deaf: 0")
    {
        Folder.WithFile("venue.yaml", "name: Test\ntimezone: UTC\npoll: 100ms");
        foreach (var model in SimulatedModels.Names)
        {
            Folder.WithFile($"profiles/{model}.yaml", $"model: {model}\nextends: {model}\ntiming: {{ {timing} }}");
        }
    }

    public VenueFolder Folder { get; } = new();

    public SimulatedFleet Simulation { get; } = new();

    public SimulationOptions SimulationOptions { get; init; } = new() { TimeScale = 0, LogCapacity = 100_000 };

    /// <summary>The loopback address on which the simulated devices listen.</summary>
    public IPAddress DeviceAddress { get; init; } = IPAddress.Loopback;

    /// <summary>
    /// The clock that the server is given. The devices have theirs in <see cref="SimulationOptions"/>.
    /// </summary>
    public TimeProvider ServerClock { get; init; } = TimeProvider.System;

    public bool RequiresTokens { get; init; }

    /// <summary>Null for SQLite.</summary>
    public string? Postgres { get; set; }

    public NodeOptions? Node { get; init; }

    public HttpClient Http { get; private set; } = new();

    public Server Server => (Server)_server!;

    public ServerProcess Process => (ServerProcess)_server!;

    public string Url { get; private set; } = "";

    public SimulatedDevice this[string id] => Simulation.GetDevice(id);

    public static async Task<CliResult> RunCliAsync(params string[] args)
    {
        var output = new StringWriter();
        var error = new StringWriter();
        var terminal = new Terminal(TextReader.Null, output, error);
        var exitCode = await Cli.RunAsync(args, terminal, CancellationToken.None).WaitAsync(Eventually.Timeout);
        return new CliResult(exitCode, output.ToString(), error.ToString());
    }

    /// <param name="panel">The settings that the device begins with.</param>
    public TestVenue AddDevice(
        string id,
        string model,
        string panel = "power=on",
        string groups = "",
        bool onSerialPort = false,
        string? password = null,
        string circuit = ""
    )
    {
        var device = CreateDevice(id, model, address: null, onSerialPort, password);
        foreach (var (name, value) in Models.ParseSettings(panel))
        {
            device.SetPanelValue(name, value);
        }

        var line = AddLine([device], onSerialPort);
        AddDeviceRow($"{id},{model},{line.Link},,{groups},{circuit},,{password}");
        return this;
    }

    /// <summary>Adds devices that share one line. They begin switched on.</summary>
    public TestVenue AddChain(string model, bool onSerialPort, params (string Id, string? Address)[] members)
    {
        var devices = new List<SimulatedDevice>();
        foreach (var (id, address) in members)
        {
            var device = CreateDevice(id, model, address, onSerialPort, password: null);
            device.SetPanelValue("power", "on");
            devices.Add(device);
        }

        var line = AddLine(devices, onSerialPort);
        foreach (var (id, address) in members)
        {
            AddDeviceRow($"{id},{model},{line.Link},{address},");
        }

        return this;
    }

    public TestVenue ReplaceInFile(string file, string from, string to)
    {
        var text = File.ReadAllText(Folder[file]);
        Folder.WithFile(file, text.Replace(from, to, StringComparison.Ordinal));
        return this;
    }

    /// <summary>Starts the server in this process.</summary>
    public async Task<TestVenue> StartAsync()
    {
        var options = new ServerOptions(Folder.Path, Folder["data"], "http://127.0.0.1:0")
        {
            Clock = ServerClock,
            RequiresTokens = RequiresTokens,
            Postgres = Postgres is null ? null : PostgresAddress.Parse(Postgres),
            Node = Node,
        };
        _server = await Server.StartAsync(options, CancellationToken.None).WaitAsync(Eventually.Timeout);
        return ConnectTo(Server.Url);
    }

    /// <summary>Starts the server in a process of its own.</summary>
    public async Task<TestVenue> StartProcessAsync(string url = "http://127.0.0.1:0")
    {
        List<string> args = ["serve", "--venue", Folder.Path, "--data", Folder["data"], "--urls", url];
        if (Postgres is not null)
        {
            args.AddRange(["--postgres", Postgres]);
        }

        _server = new ServerProcess([.. args]);
        return ConnectTo(await Process.WaitForUrlAsync());
    }

    /// <summary>Stops a server in this process, and kills one in its own.</summary>
    public async Task StopAsync()
    {
        var server = Interlocked.Exchange(ref _server, null);
        if (server is not null)
        {
            await server.DisposeAsync();
        }
    }

    public async Task<string> CreateTokenAsync(string role)
    {
        var created = await RunCliAsync("token", "create", $"the-{role}", "--role", role, "--data", Folder["data"]);
        return created.Out.Trim();
    }

    /// <summary>Runs a fleetctl command against this venue's server.</summary>
    public Task<CliResult> RunCommandAsync(string commandLine) =>
        RunCliAsync([.. commandLine.Split(' '), "--server", Url]);

    public async Task<T> GetAsync<T>(string path) => (await Http.GetFromJsonAsync<T>($"api/v1/{path}", Json.Options))!;

    public async Task<RunDto> PostAsync(string path)
    {
        var response = await Http.PostAsync($"api/v1/{path}", null);
        return await ReadRunAsync(response);
    }

    /// <param name="wait">How many seconds the server may wait for the run to end before it answers.</param>
    public async Task<RunDto> SetAsync(string selector, string settings, int wait = 60)
    {
        var body = Models.ParseSettings(settings).ToDictionary(pair => pair.Name, pair => pair.Value);
        var response = await Http.PatchAsJsonAsync($"api/v1/desired?select={selector}&wait={wait}", body);
        return await ReadRunAsync(response);
    }

    public Task<DeviceDto> GetDeviceAsync(string id) => GetAsync<DeviceDto>($"devices/{id}");

    public Task WaitForDeviceAsync(
        string id,
        Func<DeviceDto, bool> condition,
        [CallerArgumentExpression(nameof(condition))] string what = ""
    ) => Eventually.True(async () => condition(await GetDeviceAsync(id)), what);

    public Task WaitUntilAppliedAsync(string id) =>
        WaitForDeviceAsync(id, device =>
            device.Online && device.Settings.Values.All(setting => setting.State == SettingState.Applied)
        );

    public string[] GetWrites(string id) =>
        [.. this[id].ReceivedCommands.Where(command => command.IsWrite).Select(command => command.Text)];

    /// <summary>Lets enough polls go by that any write the server meant to make would have been made.</summary>
    public Task WaitForPollsAsync(string id)
    {
        var lastBefore = this[id].ReceivedCommands is [.., var last] ? last : null;
        return Eventually.True(() => CountCommandsAfter(lastBefore, this[id]) >= PollsToWaitFor);
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await StopAsync();
        await Simulation.DisposeAsync();
        Folder.Dispose();
    }

    public static async Task<RunDto> ReadRunAsync(HttpResponseMessage response)
    {
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        return (await response.Content.ReadFromJsonAsync<RunDto>(Json.Options))!;
    }

    /// <summary>Sends all further requests to the server at this address.</summary>
    public TestVenue ConnectTo(string url)
    {
        Http.Dispose();
        Url = url;
        Http = new HttpClient { BaseAddress = new Uri(url) };
        return this;
    }

    private static int CountCommandsAfter(ReceivedCommand? command, SimulatedDevice device) =>
        device.ReceivedCommands.Reverse().TakeWhile(later => !ReferenceEquals(later, command)).Count();

    private SimulatedDevice CreateDevice(string id, string model, string? address, bool onSerialPort, string? password)
    {
        var lan = onSerialPort ? null : Models.GetLanAccess(model, password);
        return SimulatedModels.Create(id, model, address, SimulationOptions, lan);
    }

    private SimulatedLine AddLine(IReadOnlyList<SimulatedDevice> devices, bool onSerialPort)
    {
        var line = onSerialPort
            ? SimulatedLine.CreateOnPseudoTerminal(devices, SimulationOptions, Folder[$"tty{_deviceRows.Count}"])
            : SimulatedLine.CreateOnTcp(devices, SimulationOptions, new IPEndPoint(DeviceAddress, 0));
        Simulation.Add(line);
        return line;
    }

    private void AddDeviceRow(string row)
    {
        _deviceRows.Add(row);
        Folder.WithFile("devices.csv", string.Join('\n', _deviceRows));
    }
}
