using System.Globalization;
using FleetControl.Domain;
using FleetControl.FaultSimulation.World;
using FleetControl.Simulator;

namespace FleetControl.FaultSimulation.Checks;

/// <summary>What commands mean, from the manuals and not from the profiles.</summary>
internal static class Wire
{
    public const string PjLinkClass = "class";

    private const int D4000Zero = 32;

    /// <summary>A command that nobody ever asks for stands for itself. An action has no value.</summary>
    public static (string Setting, string? Value) DecodeWrite(SimulatedDevice device, string text) =>
        text.Split(':', ' ') switch
        {
            ["PON"] or ["%1POWR", "1"] => ("power", "on"),
            ["POF"] or ["%1POWR", "0"] => ("power", "off"),
            ["OSH", "0"] or ["%1AVMT", "30"] => ("shutter", "open"),
            ["OSH", "1"] or ["%1AVMT", "31"] => ("shutter", "closed"),
            ["%1INPT" or "%2INPT", var input] => ("input", input),
            ["VCN", var level] => ("contrast", DecodeLevel(device, level)),
            ["VBR", var level] => ("brightness", DecodeLevel(device, level)),
            ["OAS"] => ("auto-setup", null),
            ["%2SVOL", "1"] => ("volume-increment", null),
            ["%2SVOL", "0"] => ("volume-decrement", null),
            _ => (text, text),
        };

    /// <summary>Null for a query of something that nobody sets.</summary>
    public static string? DecodeQuery(string text) =>
        text switch
        {
            "QPW" or "Q$S" or "%1POWR ?" => "power",
            "QSH" or "%1AVMT ?" => "shutter",
            "%1INPT ?" or "%2INPT ?" => "input",
            "QVR" => "contrast",
            "QVB" => "brightness",
            "%1CLSS ?" => PjLinkClass,
            _ => null,
        };

    /// <summary>The panel's value, with a lamp's phase counted as where it leads.</summary>
    public static string ReadPanel(SimulatedDevice device, string setting) =>
        device.GetPanelValue(setting) switch
        {
            "warming" => "on",
            "cooling" => "off",
            var value => value,
        };

    /// <summary>The settings that operators ask of this device.</summary>
    public static string[] SettingsOf(SimulatedDevice device) =>
        ["power", "shutter", device.Model == Hall.PjLink ? "input" : "contrast"];

    private static string DecodeLevel(SimulatedDevice device, string code)
    {
        var zero = device.Model == Hall.D4000 ? D4000Zero : 0;
        return (int.Parse(code, CultureInfo.InvariantCulture) - zero).ToString(CultureInfo.InvariantCulture);
    }
}
