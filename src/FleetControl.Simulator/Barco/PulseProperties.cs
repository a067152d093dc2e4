using System.Text.Json;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Barco;

/// <summary>The properties of a Pulse projector. Those of the picture exist only while it is not in standby.</summary>
internal static class PulseProperties
{
    public const string State = "system.state";
    public const string Source = "image.window.main.source";
    public const string LaserRuntime = "statistics.laserruntime.value";
    public const string SerialNumber = "system.serialnumber";

    private const string ShutterTarget = "optics.shutter.target";
    private const string ShowsPattern = "image.testpattern.show";
    private const string LaserPower = "illumination.sources.laser.power";
    private const int SecondsPerHour = 3_600;

    private const string Signal =
        """{"active":true,"name":"1920x1080 @ 60Hz","horizontal_resolution":1920,"vertical_resolution":1080}""";

    private const string NoSignal = """{"active":false,"name":"","horizontal_resolution":0,"vertical_resolution":0}""";

    private static readonly string[] DetectedSignals =
    [
        .. new[] { "dvi1", "dvi2", "displayport1", "displayport2", "hdbaset", "hdmi", "sdi" }.Select(connector =>
            $"image.connector.{connector}.detectedsignal"
        ),
    ];

    /// <returns>JSON, or null if the property does not exist at present.</returns>
    public static string? Read(PulseValues values, string name)
    {
        if (name == State)
        {
            return PulseResult.Quote(values.State);
        }

        if (values.RefusesQueries)
        {
            return null;
        }

        return ReadOfUnit(values, name) ?? (values.Lamp.Phase == LampPhase.Off ? null : ReadOfPicture(values, name));
    }

    public static PulseResult Write(PulseValues values, string name, JsonElement value)
    {
        var exists = name is Source or ShutterTarget or ShowsPattern or LaserPower;
        if (!exists || values.Lamp.Phase == LampPhase.Off)
        {
            return PulseResult.NotFound("Property", name);
        }

        if (values.Lamp.Phase != LampPhase.On)
        {
            return PulseResult.Busy;
        }

        return (name, value.ValueKind) switch
        {
            (Source, JsonValueKind.String) => Store(values, "input", value.ToString()),
            (ShutterTarget, JsonValueKind.String) => Store(values, "shutter", value.ToString()),
            (ShowsPattern, JsonValueKind.True) => Store(values, "test-pattern", "1"),
            (ShowsPattern, JsonValueKind.False) => Store(values, "test-pattern", "0"),
            (LaserPower, JsonValueKind.Number) => Store(values, "laser-power", value.ToString()),
            _ => PulseResult.InvalidParameters,
        };
    }

    private static string? ReadOfUnit(PulseValues values, string name) =>
        name switch
        {
            "system.modelname" => "\"UDX-4K32\"",
            "system.familyname" => "\"UDX\"",
            "system.firmwareversion" => "\"1.7.0\"",
            SerialNumber when values.Faults.Has(Fault.Placeholders) => "\"\"",
            SerialNumber => PulseResult.Quote(values["serial-number"]),
            "illumination.state" => QuoteKeyword(values, values.Lamp.IsLit ? "On" : "Off"),
            "environment.alarmstate" => QuoteKeyword(values, values.AlarmState),
            LaserRuntime when !values.Faults.Has(Fault.NoLamp) => ReadSeconds(values, "lamp-hours"),
            "statistics.projectorruntime.value" => ReadSeconds(values, "unit-hours"),
            _ => null,
        };

    private static string? ReadOfPicture(PulseValues values, string name) =>
        name switch
        {
            Source => PulseResult.Quote(values.GetCode("input")),
            ShutterTarget or "optics.shutter.position" => QuoteKeyword(values, values.GetCode("shutter")),
            ShowsPattern => values.Is("test-pattern", "on") ? "true" : "false",
            LaserPower => values["laser-power"],
            _ when DetectedSignals.Contains(name) => values.HasSignal ? Signal : NoSignal,
            _ => null,
        };

    private static PulseResult Store(PulseValues values, string setting, string code)
    {
        if (values.Menu[setting].Codec.Normalize(code) is null)
        {
            return PulseResult.InvalidParameters;
        }

        values.SetCode(setting, code);
        return PulseResult.True;
    }

    private static string QuoteKeyword(PulseValues values, string keyword) =>
        PulseResult.Quote(values.Faults.ApplyLowerCase(keyword));

    private static string ReadSeconds(PulseValues values, string hours) =>
        InvariantNumber.Format(values.GetNumber(hours) * SecondsPerHour);
}
