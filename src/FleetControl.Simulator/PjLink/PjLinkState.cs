using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.PjLink;

internal sealed class PjLinkState(DeviceFaults faults, SimulationOptions options)
    : LampState(Panel, faults, new Lamp(options, new LampTimes(Deaf: 0, WarmUp: 30, Cooling: 30)))
{
    public const string Model = "pjlink";

    public static readonly ImmutableArray<(string Code, string Label)> Inputs =
    [
        ("11", "Computer 1"),
        ("12", "Computer 2"),
        ("21", "Video"),
        ("31", "HDMI 1"),
        ("32", "HDMI 2"),
        ("51", "Network"),
    ];

    private static readonly Menu Panel = new(
        Model,
        [
            Power,
            new("input", Choice.Of([.. Inputs.Select(input => input.Code)]), "11"),
            new("shutter", Choice.OpenClosed, "open"),
            new("audio-mute", Choice.OffOn, "off"),
            new("freeze", Choice.OffOn, "off"),
        ],
        [
            new("class", Choice.Of("1", "2"), "2"),
            new("lamp-hours", new Number(0, 99_999, Width: 1), "120"),
            new("filter-hours", new Number(0, 99_999, Width: 1), "80"),
            new(
                "diagnosis",
                new Diagnosis("000000", "six digits from 0 to 2", code => code.Length == 6 && code.All("012".Contains)),
                "ok"
            ),
        ]
    );

    public override string CodeOf(string name)
    {
        var code = base.CodeOf(name);
        return name == "diagnosis" && Faults.Has(Fault.Overheat) ? $"{code[..2]}2{code[3..]}" : code;
    }
}
