namespace FleetControl.Simulator;

/// <summary>A simulated venue: owns its lines, and breaks and mends devices by id.</summary>
internal sealed class Simulation : IAsyncDisposable
{
    private readonly Lock _gate = new();
    private readonly List<SimulatedLine> _lines = [];
    private readonly Dictionary<string, (SimulatedDevice Device, SimulatedLine Line)> _devices = [];

    public IReadOnlyList<SimulatedLine> Lines
    {
        get
        {
            lock (_gate)
            {
                return [.. _lines];
            }
        }
    }

    public void Add(SimulatedLine line)
    {
        lock (_gate)
        {
            HashSet<string> ids = [];
            if (
                line.Devices.FirstOrDefault(device => _devices.ContainsKey(device.Id) || !ids.Add(device.Id)) is
                { } twin
            )
            {
                throw new ArgumentException($"Two simulated devices are called '{twin.Id}'.");
            }

            _lines.Add(line);
            foreach (var device in line.Devices)
            {
                _devices.Add(device.Id, (device, line));
            }
        }
    }

    public SimulatedDevice Device(string id) => Find(id).Device;

    /// <param name="delay">For a fault that involves a wait; each has its own default.</param>
    public Task BreakAsync(string id, Fault fault, TimeSpan? delay = null)
    {
        var (device, line) = Find(id);
        if (fault == Fault.Unplug)
        {
            line.Unplug();
        }
        else
        {
            device.Break(fault, delay);
        }

        return Task.CompletedTask;
    }

    /// <param name="fault">Null mends them all.</param>
    public Task MendAsync(string id, Fault? fault = null)
    {
        var (device, line) = Find(id);
        foreach (var active in device.Faults.Where(active => fault is null || active == fault))
        {
            device.Mend(active);
        }

        if (fault is null or Fault.Unplug)
        {
            line.Plug();
        }

        return Task.CompletedTask;
    }

    public IReadOnlyCollection<Fault> FaultsOf(string id)
    {
        var (device, line) = Find(id);
        return line.IsPlugged ? [.. device.Faults.Order()] : [Fault.Unplug, .. device.Faults.Order()];
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var line in Lines)
        {
            await line.DisposeAsync().ConfigureAwait(false);
        }
    }

    private (SimulatedDevice Device, SimulatedLine Line) Find(string id)
    {
        lock (_gate)
        {
            return _devices.TryGetValue(id, out var found)
                ? found
                : throw new KeyNotFoundException($"No simulated device is called '{id}'.");
        }
    }
}
