using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Panasonic;

/// <summary>
/// Facts about the source, the room and the unit's age. No command changes them, nor does a factory reset.
/// </summary>
internal static class EnvironmentItems
{
    public static ImmutableArray<MenuItem> All { get; } =
    [
        new("signal-scan", ChoiceCodec.Verbatim("progressive", "interlaced"), "progressive"),
        new("signal-motion", ChoiceCodec.Verbatim("by-input", "still", "moving"), "by-input"),
        new("security", ChoiceCodec.OffOn, "off"),
        new("remote", ChoiceCodec.OffOn, "off"),
        new("lamp-hours", new NumberCodec(0, 9999, Width: 4), "120"),
        new("temperature", new NumberCodec(0, 150, Width: 4), "25"),
    ];
}
