using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.FaultSimulation.Runtime;

namespace FleetControl.FaultSimulation.Checks;

/// <summary>One thing that was asked of one device. Unless it was acknowledged, it may or may not count.</summary>
/// <param name="Order">Its place among all that was asked.</param>
/// <param name="Value">Null for an action.</param>
internal sealed record Wish(int Order, string Device, string Setting, string? Value, TimeSpan AskedAt)
{
    public TimeSpan? AcknowledgedAt { get; set; }

    /// <summary>Someone has asked to take it back, so it may stand for a value from before it.</summary>
    public bool MayBeUndone { get; set; }
}

/// <summary>The checks' own record of what people have asked for and done. It takes nothing from the server.</summary>
internal sealed class Wishes(EventLoop loop)
{
    /// <summary>A hold is kept like a setting, with the values on and off.</summary>
    public const string Hold = "hold";

    private readonly Dictionary<(string Device, string Setting), List<Wish>> _wishes = [];
    private readonly Dictionary<(string Device, string Setting), TimeSpan> _askedAt = [];
    private readonly HashSet<(string Device, string Setting)> _touched = [];
    private int _count;

    /// <summary>How often the job may have started. Its schedule has one start.</summary>
    public int JobStarts { get; set; } = 1;

    public Wish Add(string device, string setting, string? value)
    {
        _count++;
        var wish = new Wish(_count, device, setting, value, loop.Now);
        _wishes[(device, setting)] = [.. All(device, setting), wish];
        _askedAt[(device, setting)] = loop.Now;
        return wish;
    }

    public void NoteUndo(Wish wish)
    {
        wish.MayBeUndone = true;
        _askedAt[(wish.Device, wish.Setting)] = loop.Now;
    }

    public void NoteTouch(string device, string setting) => _touched.Add((device, setting));

    /// <summary>Whether something but the server has changed the setting, or the power, which resets others.</summary>
    public bool WasTouched(string device, string setting) =>
        _touched.Contains((device, setting)) || _touched.Contains((device, "power"));

    public bool WasAskedSince(string device, string setting, TimeSpan moment) =>
        _askedAt.TryGetValue((device, setting), out var askedAt) && askedAt >= moment;

    /// <summary>Oldest first.</summary>
    public List<Wish> All(string device, string setting) => _wishes.GetValueOrDefault((device, setting)) ?? [];

    /// <summary>The newest that was acknowledged by then.</summary>
    public Wish? FindAcknowledged(string device, string setting, TimeSpan moment) =>
        All(device, setting).FindLast(wish => wish.AcknowledgedAt <= moment);

    /// <summary>Those that may be in force: the newest that was acknowledged by then, and all after it.</summary>
    public List<Wish> InForce(string device, string setting, TimeSpan moment)
    {
        var oldest = FindAcknowledged(device, setting, moment)?.Order ?? 0;
        return All(device, setting).FindAll(wish => wish.Order >= oldest);
    }

    public bool MayBeHeld(string device) => InForce(device, Hold, loop.Now).Exists(wish => wish.Value == "on");

    public bool IsSurelyHeld(string device, TimeSpan moment) =>
        FindAcknowledged(device, Hold, moment) is not null
        && InForce(device, Hold, moment).TrueForAll(wish => wish.Value == "on");
}
