using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Barco;

/// <summary>The menu and values of a Barco UDX.</summary>
internal sealed class PulseValues(DeviceFaults faults, SimulationOptions options)
    : LampValues(PulseMenu, faults, new Lamp(options, Times))
{
    public const string Model = "barco-pulse";

    public static readonly ImmutableArray<(string Name, string Source)> Inputs =
    [
        ("dvi1", "DVI 1"),
        ("dvi2", "DVI 2"),
        ("displayport1", "DisplayPort 1"),
        ("displayport2", "DisplayPort 2"),
        ("dual-dvi", "Dual DVI"),
        ("dual-displayport", "Dual DisplayPort"),
        ("dual-head-dvi", "Dual Head DVI"),
        ("dual-head-displayport", "Dual Head DisplayPort"),
        ("hdbaset", "HDBaseT"),
        ("hdmi1", "HDMI"),
        ("sdi", "SDI"),
    ];

    private const int OverheatedCelsius = 58;

    // The guide gives no times.
    private static readonly LampTimes Times = new(IgnitionSeconds: 0, WarmUpSeconds: 20, CoolingSeconds: 20);

    private static readonly ChoiceCodec AlarmStates = new(
        ("ok", "Ok"),
        ("warning", "Warning"),
        ("alert", "Alert"),
        ("error", "Error"),
        ("fatal", "Fatal")
    );

    private static readonly Menu PulseMenu = new(
        Model,
        settings:
        [
            Power,
            new("input", new ChoiceCodec([.. Inputs]), "displayport1"),
            new("shutter", new ChoiceCodec(("open", "Open"), ("closed", "Closed")), "open"),
            new("test-pattern", ChoiceCodec.OffOn, "off"),
            new("laser-power", new NumberCodec(0, 100, Width: 1), "100"),
        ],
        environment:
        [
            new("standby-state", ChoiceCodec.Verbatim("ready", "standby", "eco", "boot", "service"), "ready"),
            new("lamp-hours", new NumberCodec(0, 99_999, Width: 1), "120"),
            new("unit-hours", new NumberCodec(0, 99_999, Width: 1), "150"),
            new("temperature", new NumberCodec(-20, 99, Width: 1), "25"),
            new("diagnosis", AlarmStates, "ok"),
            new("serial-number", new SerialNumberCodec(), "Sim0001"),
        ]
    );

    /// <summary>The value of <c>system.state</c>.</summary>
    public string State => GetState(ReportedPhase);

    public string AlarmState => Faults.Has(Fault.Overheat) ? "Error" : GetCode("diagnosis");

    public int InletCelsius => Faults.Has(Fault.Overheat) ? OverheatedCelsius : GetNumber("temperature");

    public string GetState(LampPhase phase) =>
        phase switch
        {
            _ when Faults.Has(Fault.Failure) => "error",
            LampPhase.Warming => "conditioning",
            LampPhase.On => "on",
            LampPhase.Cooling => "deconditioning",
            _ => this["standby-state"],
        };
}
