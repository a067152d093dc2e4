using System.Text.RegularExpressions;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Extron;

/// <summary>The commands of an IN1608. They are given in upper case; a long one begins with W and has no end.</summary>
internal static partial class SisCommands
{
    private const string OverheatedCelsius = "65";

    // The verbose mode belongs to the link, and changes nothing in the unit.
    public static bool IsWrite(string command) => WritePattern().IsMatch(command);

    public static SisReply Run(ExtronValues values, VerboseMode mode, string command)
    {
        var parts = CommandParts().Match(command);
        var name = parts.Groups["escape"].Value + parts.Groups["name"].Value;
        var number = parts.Groups["number"].Value;
        return (name, number) switch
        {
            ("WCV", "0" or "1" or "2" or "3") => SetMode(mode, number),
            ("WCV", "") => Answer("Vrb", InvariantNumber.Format(mode.Number)),
            ("A", "" or "1*" or "2*") when !values.HasSignal => SisReply.NotForThisSignal,
            ("A", "") => new("Img0"),
            ("A", "1*" or "2*") => new($"Img{number[0]}"),
            _ when IsWrite(command) => Write(values, name, number),
            _ => Read(values, command),
        };
    }

    public static SisReply Read(ExtronValues values, string query) =>
        query switch
        {
            "N" => Answer("Pno", values.GetCode("product")),
            "!" => Answer("In", values["input"], " All"),
            "&" => Answer("In", values["input"], " RGB"),
            "$" => Answer("In", values["input"], " Aud"),
            _ when values.Faults.Has(Fault.RefusesInStandby) && !values.IsOn => SisReply.NotInThisConfiguration,
            "B" => Answer("Vmt", values.GetCode("shutter")),
            "F" => Answer("Frz", values.GetCode("freeze")),
            "Q" => Answer("Ver01*", ExtronValues.Firmware),
            "*Q" => Answer("Bld", $"{ExtronValues.Firmware}.0001"),
            "I" => new(Summarize(values)),
            "WTEST" => Answer("Test", values.GetCode("test-pattern")),
            "W20STAT" => Answer("20Stat ", ReadTemperature(values)),
            "W0LS" => Answer("In00 ", ListSignals(values)),
            _ => SisReply.BadCommand,
        };

    private static SisReply Write(ExtronValues values, string name, string number) =>
        name switch
        {
            "!" => SelectInput(values, number, "All"),
            "&" => SelectInput(values, number, "RGB"),
            "B" => Set(values, "shutter", number, "Vmt"),
            "F" => Set(values, "freeze", number, "Frz"),
            "X" => Set(values, "panel-lock", number, "Exe"),
            "WTEST" => Set(values, "test-pattern", number, "Test"),
            "WPSAV" => Set(values, "power", number, "Psav"),
            "WBRIT" => Set(values, "brightness", number, $"Brit{values["input"]}*"),
            "WCONT" => Set(values, "contrast", number, $"Cont{values["input"]}*"),
            _ => SisReply.BadCommand,
        };

    private static SisReply Answer(string tag, string value, string suffix = "") => new(tag + value + suffix, value);

    private static SisReply SetMode(VerboseMode mode, string number)
    {
        mode.Number = InvariantNumber.Parse(number);
        return new($"Vrb{number}");
    }

    private static SisReply SelectInput(ExtronValues values, string digits, string kind)
    {
        if (!InvariantNumber.TryParse(digits, out var input) || input < 1 || input > values.InputCount)
        {
            return SisReply.BadInput;
        }

        values["input"] = InvariantNumber.Format(input);
        return new($"In{values["input"]} {kind}");
    }

    private static SisReply Set(ExtronValues values, string setting, string digits, string tag)
    {
        if (!InvariantNumber.TryParse(digits, out var number))
        {
            return SisReply.BadParameter;
        }

        if (values.Menu[setting].Codec.Normalize(InvariantNumber.Format(number)) is not { } code)
        {
            return SisReply.BadParameter;
        }

        values.SetCode(setting, code);
        return new(tag + code);
    }

    private static string Summarize(ExtronValues values)
    {
        var input = values["input"];
        var standard = values.HasSignal ? "1" : "0";
        var rates = values.HasSignal ? "Hrt015.7 Vrt059.9" : "Hrt000.0 Vrt000.0";
        return $"Vid{input} Aud{input} Typ6 Std{standard} Blk{values.GetCode("shutter")} {rates}";
    }

    private static string ReadTemperature(ExtronValues values)
    {
        if (values.Faults.Has(Fault.Placeholders))
        {
            return "---";
        }

        return values.Faults.Has(Fault.Overheat) ? OverheatedCelsius : values["temperature"];
    }

    private static string ListSignals(ExtronValues values)
    {
        var liveInput = values.HasSignal ? values.GetNumber("input") : 0;
        return string.Join('*', Enumerable.Range(1, values.InputCount).Select(input => input == liveInput ? 1 : 0));
    }

    [GeneratedRegex("^(?<escape>W?)(?<number>[0-9*]*)(?<name>.*)", RegexOptions.Singleline)]
    private static partial Regex CommandParts();

    [GeneratedRegex(@"^([0-9*]*A|[0-9*]*[0-9][!&$BFX]|W[0-9]+(TEST|PSAV|BRIT|CONT))\z")]
    private static partial Regex WritePattern();
}
