using System.Globalization;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Epson;

/// <summary>The menu and values of an Epson projector of the PU series.</summary>
internal sealed class EpsonValues(DeviceFaults faults, SimulationOptions options)
    : LampValues(EpsonMenu, faults, new Lamp(options, Times))
{
    public const string Model = "epson";
    public const string NoError = "00";

    private const string TooHotInside = "04";
    private const string OtherError = "1F";
    private const int LensMemoryCount = 10;

    public static readonly LampTimes Times = new(IgnitionSeconds: 0, WarmUpSeconds: 30, CoolingSeconds: 8);

    private static readonly NumberCodec Level = new(0, 255, Width: 1);
    private static readonly NumberCodec Hours = new(0, 99_999, Width: 1);

    private static readonly ChoiceCodec Inputs = new(
        ("rgb1", "10"),
        ("rgb1", "11"),
        ("rgb1", "14"),
        ("rgb1", "1F"),
        ("hdmi1", "30"),
        ("usb", "52"),
        ("network", "53"),
        ("sdi", "60"),
        ("hdbaset", "80"),
        ("a0", "A0"),
        ("bnc", "B0")
    );

    private static readonly ChoiceCodec LightModes = new(
        ("normal", "00"),
        ("eco", "01"),
        ("extended", "04"),
        ("custom", "05")
    );

    private static readonly Menu EpsonMenu = new(
        Model,
        settings:
        [
            Power,
            new("input", Inputs, "hdmi1"),
            new("shutter", new ChoiceCodec(("open", "OFF"), ("closed", "ON")), "open"),
            new("freeze", new ChoiceCodec(("off", "OFF"), ("on", "ON")), "off"),
            new("lens-memory", new ChoiceCodec([.. Enumerable.Range(1, LensMemoryCount).Select(ToMemory)]), "1"),
            new("brightness", Level, "128"),
            new("contrast", Level, "128"),
            new("keystone-v", Level, "128"),
            new("keystone-h", Level, "128"),
            new("light-mode", LightModes, "normal"),
            new("light-level", Level, "255"),
            new("test-pattern", ChoiceCodec.OffOn, "off"),
        ],
        environment:
        [
            new("lamp-hours", Hours, "1234"),
            new("unit-hours", Hours, "1300"),
            new("serial-number", new SerialNumberCodec(), "X4ZK0100001"),
            new("diagnosis", new DiagnosisCodec(NoError, "two hex digits", IsErrorCode), "ok"),
            new("command-communication", ChoiceCodec.Verbatim("compatible", "protected"), "compatible"),
        ]
    );

    /// <summary>The projector is in standby after a fault.</summary>
    public bool HasFailed => Faults.Has(Fault.Failure);

    public override string GetCode(string name)
    {
        var code = base.GetCode(name);
        if (name != "diagnosis" || code != NoError)
        {
            return code;
        }

        if (Faults.Has(Fault.Overheat))
        {
            return TooHotInside;
        }

        return HasFailed ? OtherError : code;
    }

    private static (string Value, string Code) ToMemory(int number) =>
        (InvariantNumber.Format(number), number.ToString("X2", CultureInfo.InvariantCulture));

    private static bool IsErrorCode(string code) => code.Length == NoError.Length && code.All(char.IsAsciiHexDigit);
}
