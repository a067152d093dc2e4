using System.Collections.Concurrent;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Profiles;

namespace FleetControl.ShowControl.Mqtt;

/// <summary>What each device last said of its inputs, so that a list of them outlasts an outage.</summary>
internal sealed class KnownInputs
{
    private readonly ConcurrentDictionary<string, DeviceStatus> _statuses = new(StringComparer.OrdinalIgnoreCase);

    public DeviceStatus this[string id] => _statuses.GetValueOrDefault(id) ?? DeviceStatus.Unknown(id);

    /// <returns>Whether the status says something new.</returns>
    public bool Learn(DeviceStatus status)
    {
        var known = this[status.Id];
        var inputs = status[OfferedInputs.FittedReading];
        var labels = status[LabelsReading.Name];
        var hasNewInputs = inputs is not null && inputs != known[OfferedInputs.FittedReading];
        var hasNewLabels = inputs is not null && labels is not null && labels != known[LabelsReading.Name];
        if (!hasNewInputs && !hasNewLabels)
        {
            return false;
        }

        _statuses[status.Id] = status;
        return true;
    }
}
