using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.PjLink;

/// <summary>A PJLink projector's menu and values.</summary>
internal sealed class PjLinkValues(DeviceFaults faults, SimulationOptions options)
    : LampValues(PjLinkMenu, faults, new Lamp(options, Times))
{
    public const string Model = "pjlink";

    // The error status has a digit for each part of the projector: 0 is healthy, 1 a warning and 2 an error.
    private const string HealthyStatus = "000000";
    private const int TemperatureDigit = 2;
    private const char ErrorLevel = '2';

    public static readonly ImmutableArray<(string Code, string Label)> Inputs =
    [
        ("11", "Computer 1"),
        ("12", "Computer 2"),
        ("21", "Video"),
        ("31", "HDMI 1"),
        ("32", "HDMI 2"),
        ("51", "Network"),
    ];

    private static readonly LampTimes Times = new(IgnitionSeconds: 0, WarmUpSeconds: 30, CoolingSeconds: 30);

    private static readonly Menu PjLinkMenu = new(
        Model,
        settings:
        [
            Power,
            new("input", ChoiceCodec.Verbatim([.. Inputs.Select(input => input.Code)]), "11"),
            new("shutter", ChoiceCodec.OpenClosed, "open"),
            new("audio-mute", ChoiceCodec.OffOn, "off"),
            new("freeze", ChoiceCodec.OffOn, "off"),
        ],
        environment:
        [
            new("class", ChoiceCodec.Verbatim("1", "2"), "2"),
            new("lamp-hours", new NumberCodec(0, 99_999, Width: 1), "120"),
            new("filter-hours", new NumberCodec(0, 99_999, Width: 1), "80"),
            new("serial-number", new SerialNumberCodec(), "Sim0001"),
            new("diagnosis", new DiagnosisCodec(HealthyStatus, "six digits from 0 to 2", IsErrorStatus), "ok"),
        ]
    );

    public override string GetCode(string name)
    {
        var code = base.GetCode(name);
        if (name != "diagnosis" || !Faults.Has(Fault.Overheat))
        {
            return code;
        }

        var digits = code.ToCharArray();
        digits[TemperatureDigit] = ErrorLevel;
        return new string(digits);
    }

    private static bool IsErrorStatus(string code) =>
        code.Length == HealthyStatus.Length && code.All(digit => digit is >= '0' and <= ErrorLevel);
}
