using FleetControl.Domain;

namespace FleetControl.Protocols.Christie;

/// <summary>The status items that are not fine: the alarm group as last read, and the notices since.</summary>
internal sealed class ChristieAlarms
{
    private const int MaxKept = 100;

    private List<ReportedAlarm> _alarms = [];
    private bool _isComplete;

    /// <summary>Notices may have been missed, so none can say that all is well until the group is read again.</summary>
    public void Doubt() => _isComplete = false;

    /// <returns>The diagnosis.</returns>
    public Value Replace(IEnumerable<ChristieStatusItem> items)
    {
        _alarms = [.. items.Select(item => item.Alarm).OfType<ReportedAlarm>()];
        _isComplete = true;
        return ReportedAlarm.Summarize(_alarms);
    }

    /// <summary>Items are matched by label, as the alarm group does not say which group each comes from.</summary>
    /// <returns>The new diagnosis, or null if the notice does not give one.</returns>
    public Value? Apply(ChristieStatusItem item)
    {
        // Of several items with one label, none is known to be the one that is meant.
        var isAmbiguous = _alarms.Count(known => known.Subject == item.Label) > 1;
        var wasListed = !isAmbiguous && _alarms.RemoveAll(known => known.Subject == item.Label) > 0;
        if (item.Alarm is not { } alarm)
        {
            return wasListed && _isComplete ? ReportedAlarm.Summarize(_alarms) : null;
        }

        if (_alarms.Count >= MaxKept)
        {
            Doubt();
            return ReportedAlarm.Summarize([.. _alarms, alarm]);
        }

        _alarms.Add(alarm);
        return ReportedAlarm.Summarize(_alarms);
    }
}
