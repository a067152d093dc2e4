using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Panasonic;

/// <summary>Facts about the source, the room and the unit's age. No command changes them, nor does a factory reset.</summary>
internal static class Surroundings
{
    public static ImmutableArray<MenuItem> Settings { get; } =
    [
        new("signal-scan", Choice.Of("progressive", "interlaced"), "progressive"),
        new("signal-motion", Choice.Of("by-input", "still", "moving"), "by-input"),
        new("security", Choice.OffOn, "off"),
        new("remote", Choice.OffOn, "off"),
        new("lamp-hours", new Number(0, 9999, Width: 4), "120"),
        new("temperature", new Number(0, 150, Width: 4), "25"),
    ];
}
