using FleetControl.Domain.Fleets;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Scenes;

namespace FleetControl.Domain.Venues;

/// <summary>A venue folder, read and found correct.</summary>
internal sealed record Venue(string Name, TimeZoneInfo TimeZone, Fleet Fleet, ImmutableArray<Scene> Scenes)
{
    public ImmutableDictionary<string, CircuitLimit> Circuits { get; init; } =
        ImmutableDictionary<string, CircuitLimit>.Empty;

    public ImmutableArray<Job> Jobs { get; init; } = [];

    public ImmutableArray<ClosedDays> ClosedDays { get; init; } = [];

    public ImmutableArray<CalendarSource> Calendars { get; init; } = [];

    /// <summary>By name, what has been read of them. See <see cref="CalendarPlanner"/>.</summary>
    public ImmutableDictionary<string, CalendarState> CalendarStates { get; init; } = CalendarState.NoneByName;

    public ImmutableArray<ClosedDays> CalendarClosedDays { get; init; } = [];

    public Thresholds Thresholds { get; init; } = new();

    public ImmutableArray<Receiver> Receivers { get; init; } = [];

    public OscSettings? Osc { get; init; }

    public DmxSettings? Dmx { get; init; }

    public MqttSettings? Mqtt { get; init; }

    /// <summary>The same for folders whose files are the same.</summary>
    public string Fingerprint { get; init; } = "";

    /// <summary>Only a venue that is being set up has no devices.</summary>
    public bool IsUnfinished => Fleet.Devices.IsEmpty;

    public Job? FindJob(string name) =>
        Jobs.FirstOrDefault(job => job.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public Scene? FindScene(string name) =>
        Scenes.FirstOrDefault(scene => scene.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
