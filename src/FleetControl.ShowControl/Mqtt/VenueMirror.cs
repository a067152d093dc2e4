using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Application.Connections;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Venues;

namespace FleetControl.ShowControl.Mqtt;

/// <summary>Follows the read model, and notes which of the venue's retained topics are due.</summary>
internal sealed class VenueMirror(MqttSettings settings, FleetView view, FleetQueries queries, StateDocuments documents)
{
    private readonly MqttTopics _topics = new(settings.Prefix);
    private readonly HomeAssistantDiscovery _homeAssistant = new(settings);
    private Venue? _venue;
    private Run? _lastRecall;

    public MqttOutbox State { get; } = new();

    /// <summary>Apart from the state, which would otherwise wait behind all of it after each connection.</summary>
    public MqttOutbox Discovery { get; } = new();

    /// <summary>Match the topics that can outlive a scene, a job or a device.</summary>
    public IEnumerable<string> LeftoverFilters => _homeAssistant.Filters.Prepend(_topics.DeviceStateFilter);

    /// <summary>Makes every topic due, for a new connection.</summary>
    public async Task RestartAsync()
    {
        _lastRecall = await queries.LatestRecallAsync();
        State.NoteReconnected();
        Discovery.NoteReconnected();
        WantTopicsOf(queries.Venue);
    }

    public async Task NoteChangedAsync(IReadOnlyCollection<Topic> changes)
    {
        if (!ReferenceEquals(_venue, queries.Venue))
        {
            WantTopicsOf(queries.Venue);
        }

        foreach (var device in changes.Where(change => change.Kind == TopicKind.Device))
        {
            NoteDeviceChanged(device.Id);
        }

        if (changes.Any(change => change.Kind == TopicKind.Alerts))
        {
            State.NoteChanged(_topics.Alerts);
        }

        if (changes.Any(IsRecall))
        {
            _lastRecall = await queries.LatestRecallAsync();
            State.NoteChanged(_topics.LastRecall);
        }
    }

    /// <param name="topic">One that matches <see cref="LeftoverFilters"/>, and that the broker retains.</param>
    /// <returns>Whether it is left over.</returns>
    public bool NoteFound(string topic)
    {
        var outbox = _topics.Split(topic) is ["device", _, "state"] ? State : Discovery;
        return outbox.NoteFound(topic);
    }

    /// <summary>Makes the removal of every topic due.</summary>
    public void Withdraw()
    {
        State.Want([]);
        Discovery.Want([]);
    }

    private void NoteDeviceChanged(string id)
    {
        if (queries.Venue.Fleet.Find(id) is not { } device)
        {
            return;
        }

        State.NoteChanged(_topics.DeviceState(device.Id));
        if (_homeAssistant.Inputs.Learn(view[device.Id]))
        {
            Discovery.NoteChanged(_homeAssistant.InputTopicOf(device));
        }
    }

    private bool IsRecall(Topic change) => change.Kind == TopicKind.Run && view.FindRun(change.Id)?.Scene is not null;

    private void WantTopicsOf(Venue venue)
    {
        _venue = venue;
        foreach (var device in venue.Fleet.Devices)
        {
            _homeAssistant.Inputs.Learn(view[device.Id]);
        }

        var devices = venue.Fleet.Devices.Select(device => new RetainedTopic(_topics.DeviceState(device.Id), () =>
            documents.DescribeDevice(device)
        ));

        // The status comes last, so that what the broker kept from an earlier day never passes for the present.
        State.Want([
            .. devices,
            new RetainedTopic(_topics.Alerts, documents.DescribeAlerts),
            new RetainedTopic(_topics.LastRecall, () => StateDocuments.DescribeRecall(_lastRecall)),
            new RetainedTopic(_topics.Status, () => MqttTopics.Online),
        ]);
        Discovery.Want(settings.HasDiscovery ? [.. _homeAssistant.Describe(venue)] : []);
    }
}
