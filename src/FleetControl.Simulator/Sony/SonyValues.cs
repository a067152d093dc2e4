using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Sony;

/// <summary>A Sony projector's menu and values. Its power cycle is the one reported of a VPL-VW295ES.</summary>
internal sealed class SonyValues(DeviceFaults faults, SimulationOptions options)
    : LampValues(SonyMenu, faults, new Lamp(options, Times))
{
    public const string Model = "sony-adcp";

    private const int StillStandbySeconds = 10;
    private const int StillOnSeconds = 3;
    private const int FirstCoolingSeconds = 6;

    private static readonly LampTimes Times = new(IgnitionSeconds: 0, WarmUpSeconds: 21, CoolingSeconds: 128);
    private static readonly NumberCodec Percent = new(0, 100, Width: 1);
    private static readonly NumberCodec Hours = new(0, 99_999, Width: 1);

    private static readonly ChoiceCodec Inputs = new(
        ("hdmi1", "hdmi1"),
        ("hdmi2", "hdmi2"),
        ("rgb1", "rgb1"),
        ("rgb2", "rgb2"),
        ("dvi", "dvi1"),
        ("hdbaset", "hdbaset1"),
        ("video", "video1"),
        ("option1", "option1"),
        ("network", "network")
    );

    private static readonly Menu SonyMenu = new(
        Model,
        settings:
        [
            Power,
            new("input", Inputs, "hdmi1"),
            new("shutter", new ChoiceCodec(("open", "off"), ("closed", "on")), "open"),
            new("freeze", ChoiceCodec.Verbatim("off", "on"), "off"),
            new("contrast", Percent, "80"),
            new("brightness", Percent, "50"),
            new("light-level", new NumberCodec(0, 1000, Width: 1), "1000"),
        ],
        environment:
        [
            new("lamp-hours", Hours, "63"),
            new("unit-hours", Hours, "6222"),
            new("temperature", new NumberCodec(-20, 150, Width: 1), "27"),
            new("serial-number", new SerialNumberCodec(), "5000001"),
            new("diagnosis", CreateWordCodec("no_err", "err_"), "ok"),
            new("warning", CreateWordCodec("no_warn", "warn_"), "ok"),
            new("standby-mode", ChoiceCodec.Verbatim("standard", "low"), "standard"),
        ]
    );

    private readonly Countdown _oldStateShown = new(options.Clock);
    private readonly Countdown _firstCooling = new(options.Clock);

    /// <summary>For a while after a power command, this is still the state from before it.</summary>
    public string PowerStatus =>
        ReportedPhase switch
        {
            LampPhase.Off => "standby",
            LampPhase.On => "on",
            LampPhase.Warming => _oldStateShown.IsRunning ? "standby" : "startup",
            _ when _oldStateShown.IsRunning => "on",
            _ => _firstCooling.IsRunning ? "cooling1" : "cooling2",
        };

    public void StartUp()
    {
        SwitchLamp(LampPhase.Warming);
        _oldStateShown.Start(Scale(StillStandbySeconds));
    }

    public void ShutDown()
    {
        SwitchLamp(LampPhase.Cooling);
        _oldStateShown.Start(Scale(StillOnSeconds));
        _firstCooling.Start(Scale(FirstCoolingSeconds));
    }

    public override string GetCode(string name) =>
        name switch
        {
            "diagnosis" when Faults.Has(Fault.Overheat) => "err_temp",
            "temperature" when Faults.Has(Fault.Overheat) => "60",
            _ => base.GetCode(name),
        };

    private static DiagnosisCodec CreateWordCodec(string healthyWord, string prefix) =>
        new(healthyWord, $"a word that begins with {prefix}", word => IsWord(word, prefix));

    private static bool IsWord(string word, string prefix) =>
        word.StartsWith(prefix, StringComparison.Ordinal)
        && word.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');

    private TimeSpan Scale(int seconds) => TimeSpan.FromSeconds(seconds * options.TimeScale);
}
