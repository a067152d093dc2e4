using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Optoma;

/// <summary>An Optoma projector's menu and values.</summary>
internal sealed class OptomaValues(DeviceFaults faults, SimulationOptions options)
    : LampValues(OptomaMenu, faults, new Lamp(options, Times))
{
    public const string Model = "optoma";

    /// <summary>An input is read as another number than it is set with.</summary>
    private static readonly ImmutableArray<(string Name, string SetCode, string ReadCode)> Inputs =
    [
        ("hdmi1", "1", "7"),
        ("hdmi2", "15", "8"),
        ("rgb1", "5", "2"),
        ("video", "10", "5"),
        ("dvi", "2", "1"),
        ("displayport", "20", "15"),
        ("hdbaset", "21", "16"),
        ("sdi", "22", "18"),
    ];

    private static readonly LampTimes Times = new(IgnitionSeconds: 0, WarmUpSeconds: 30, CoolingSeconds: 30);

    private static readonly Menu OptomaMenu = new(
        Model,
        settings:
        [
            Power,
            new("input", new ChoiceCodec([.. Inputs.Select(input => (input.Name, input.SetCode))]), "rgb1"),
            new("shutter", ChoiceCodec.OpenClosed, "open"),
            new("freeze", ChoiceCodec.OffOn, "off"),
            new("test-pattern", ChoiceCodec.Numbered("off", "grid"), "off"),
        ],
        environment:
        [
            new("lamp-hours", new NumberCodec(0, 99_999, Width: 5), "120"),
            new("temperature", new NumberCodec(0, 150, Width: 1), "31"),
            new("serial-number", new SerialNumberCodec(), "Sim0001"),
        ]
    );

    /// <summary>0 stands for none.</summary>
    public string InputReadCode => HasSignal ? Inputs.First(input => Is("input", input.Name)).ReadCode : "0";
}
