using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;

namespace FleetControl.Domain.Runs;

/// <summary>
/// What taking some changes back means for one device: the values to put back, and what has to be left.
/// </summary>
internal sealed class DeviceUndo
{
    private readonly DeviceStatus _status;
    private readonly IReadOnlySet<long> _revisions;
    private readonly SortedDictionary<string, Reversal> _reversals = new(StringComparer.Ordinal);
    private readonly List<UndoNote> _notes = [];
    private readonly bool _endsHold;

    public DeviceUndo(DeviceStatus status, IReadOnlySet<long> revisions)
    {
        _status = status;
        _revisions = revisions;

        foreach (var (name, present) in status.Desired.Settings)
        {
            UndoSetting(name, present);
        }

        var hold = status.Desired.Hold;
        _endsHold = revisions.Contains(hold.Revision) && hold.IsHeld;
        if (revisions.Contains(hold.Revision) && !hold.IsHeld)
        {
            Fail("the hold has ended, which cannot be undone; hold the device again");
        }

        if (status.Actions.Keys.Any(revisions.Contains))
        {
            Fail("what an action did cannot be undone");
        }

        if (_reversals.Count == 0 && _notes.Count == 0 && !_endsHold)
        {
            Leave("nothing that this run set is still in force here");
        }
    }

    public string Device => _status.Id;

    /// <summary>The same for all devices that can share one part of the change.</summary>
    public string GroupingKey => $"{_endsHold}/{string.Join(',', _reversals)}/{string.Join(',', _notes)}";

    public ChangePart ToPart(ImmutableArray<string> devices)
    {
        var temporary = _reversals.Where(entry => entry.Value.IsTemporary).Select(entry => entry.Key);
        var text = string.Join("; ", _notes.Select(note => note.Text));
        return new ChangePart(devices)
        {
            Settings = _reversals.ToImmutableDictionary(entry => entry.Key, entry => entry.Value.Value),
            Amends = _reversals.ToImmutableDictionary(entry => entry.Key, entry => entry.Value.ToAmended()),
            Temporary = [.. temporary],
            Undoes = _revisions.DefaultIfEmpty().Min(),
            Hold = _endsHold ? false : null,
            NotUndone = _notes.Count == 0 ? null : new UndoNote(text, _notes.Exists(note => note.IsFailure)),
        };
    }

    /// <summary>The values of a setting that no undo or restore has taken back, newest first.</summary>
    private static List<DesiredValue> FindStanding(List<DesiredValue> history)
    {
        var standing = new List<DesiredValue>();
        var takenBackFrom = long.MaxValue;
        foreach (var value in history)
        {
            if (value.Amendment > 0)
            {
                takenBackFrom = Math.Min(takenBackFrom, value.Undoes ?? value.Revision);
            }
            else if (value.Revision < takenBackFrom)
            {
                standing.Add(value);
            }
        }

        return standing;
    }

    private void UndoSetting(string name, DesiredValue present)
    {
        var history = present.GetHistory().ToList();
        if (!history.Exists(IsToBeUndone))
        {
            return;
        }

        var standing = FindStanding(history);
        if (!standing.Exists(IsToBeUndone))
        {
            Leave($"{name} was already taken back");
            return;
        }

        if (!IsToBeUndone(standing[0]))
        {
            Leave($"{name} was changed since, by run {standing[0].Revision}");
            return;
        }

        if (_status.IsLeftAlone(name))
        {
            Leave($"{name} is left as the device has it");
            return;
        }

        var first = standing.TakeWhile(IsToBeUndone).Last();
        if (first.Earlier is null && history.Count == DesiredValue.MaxHistory && !first.HasOverwritten)
        {
            Fail($"what {name} was before is no longer on record");
            return;
        }

        _reversals[name] = FindReversal(name, first, present);
    }

    private Reversal FindReversal(string name, DesiredValue first, DesiredValue present)
    {
        var unset = new Reversal(Value: null, IsTemporary: false, present.Revision, present.Amendment);
        if (first.Overwritten is { } read)
        {
            return unset with { Value = read, IsTemporary = true };
        }

        if (first.HasOverwritten)
        {
            Fail($"{name} was not read before it was set, so it stays as it is");
        }

        return unset with
        {
            Value = first.WantedBefore,
        };
    }

    private bool IsToBeUndone(DesiredValue value) => _revisions.Contains(value.Revision);

    private void Leave(string text) => _notes.Add(new UndoNote(text, IsFailure: false));

    private void Fail(string text) => _notes.Add(new UndoNote(text, IsFailure: true));

    /// <summary>The value to put back, and the version of the present one, which it replaces.</summary>
    private sealed record Reversal(Value? Value, bool IsTemporary, long Revision, int Amendment)
    {
        public DesiredValue ToAmended() => new(Value: null, Revision) { Amendment = Amendment };
    }
}
