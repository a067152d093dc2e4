namespace FleetControl.Simulator;

/// <summary>A set of simulated lines. It owns them, and injects and clears faults by device id.</summary>
internal sealed class SimulatedFleet : IAsyncDisposable
{
    private readonly Lock _lock = new();
    private readonly List<SimulatedLine> _lines = [];
    private readonly Dictionary<string, DeviceOnLine> _devicesById = [];

    public IReadOnlyList<SimulatedLine> Lines
    {
        get
        {
            lock (_lock)
            {
                return [.. _lines];
            }
        }
    }

    public void Add(SimulatedLine line)
    {
        lock (_lock)
        {
            ThrowIfAnyIdIsTaken(line);
            _lines.Add(line);
            foreach (var device in line.Devices)
            {
                _devicesById.Add(device.Id, new DeviceOnLine(device, line));
            }
        }
    }

    public SimulatedDevice GetDevice(string id) => Find(id).Device;

    /// <param name="delay">For a fault that involves a wait; each has its own default.</param>
    public Task InjectFaultAsync(string id, Fault fault, TimeSpan? delay = null)
    {
        var (device, line) = Find(id);
        if (fault == Fault.Unplug)
        {
            line.Unplug();
        }
        else
        {
            device.InjectFault(fault, delay);
        }

        return Task.CompletedTask;
    }

    /// <param name="fault">Null clears them all.</param>
    public Task ClearFaultsAsync(string id, Fault? fault = null)
    {
        var (device, line) = Find(id);
        foreach (var activeFault in device.Faults)
        {
            if (fault is null || activeFault == fault)
            {
                device.ClearFault(activeFault);
            }
        }

        if (fault is null or Fault.Unplug)
        {
            line.Plug();
        }

        return Task.CompletedTask;
    }

    public IReadOnlyCollection<Fault> GetFaults(string id)
    {
        var (device, line) = Find(id);
        var deviceFaults = device.Faults.Order();
        return line.IsPlugged ? [.. deviceFaults] : [Fault.Unplug, .. deviceFaults];
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var line in Lines)
        {
            await line.DisposeAsync().ConfigureAwait(false);
        }
    }

    private void ThrowIfAnyIdIsTaken(SimulatedLine line)
    {
        HashSet<string> idsOnLine = [];
        foreach (var device in line.Devices)
        {
            if (_devicesById.ContainsKey(device.Id) || idsOnLine.Contains(device.Id))
            {
                throw new ArgumentException($"Two simulated devices are called '{device.Id}'.");
            }

            idsOnLine.Add(device.Id);
        }
    }

    private DeviceOnLine Find(string id)
    {
        lock (_lock)
        {
            if (!_devicesById.TryGetValue(id, out var found))
            {
                throw new KeyNotFoundException($"No simulated device is called '{id}'.");
            }

            return found;
        }
    }

    /// <summary>A device and the line that it is on.</summary>
    private readonly record struct DeviceOnLine(SimulatedDevice Device, SimulatedLine Line);
}
