using System.Collections.Frozen;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Christie;

/// <summary>What each code of the serial API does.</summary>
internal static class ChristieCommands
{
    public const string Power = "PWR";

    private const string Input = "SIN";
    private const string LaserPower = "LAS+POWR";
    private const string StatusPrefix = "SST+";
    private const int TenthsPerPercent = 10;
    private const int MaxPercent = 100;

    private static readonly FrozenDictionary<string, string> SettingsByCode = new Dictionary<string, string>
    {
        [Input] = "input",
        ["SHU"] = "shutter",
        ["FRZ"] = "freeze",
        ["ITP"] = "test-pattern",
    }.ToFrozenDictionary();

    private static readonly FrozenDictionary<string, string> LensAxesByCode = new Dictionary<string, string>
    {
        ["LHO"] = "lens-shift-h",
        ["LVO"] = "lens-shift-v",
        ["ZOM"] = "lens-zoom",
        ["FCS"] = "lens-focus",
    }.ToFrozenDictionary();

    public static ChristieResult Run(ChristieValues values, ChristieMessage message)
    {
        if (!message.IsIntact)
        {
            return ChristieResult.ChecksumError;
        }

        if (values.Faults.Has(Fault.Failure))
        {
            return ChristieResult.CommunicationsFailure;
        }

        return message.IsQuery ? Read(values, message.Code, message.Data) : Write(values, message.Code, message.Data);
    }

    private static ChristieResult Read(ChristieValues values, string code, string data)
    {
        if (code != Power && values.RefusesQueries)
        {
            return ChristieResult.DisabledControl;
        }

        if (code.StartsWith(StatusPrefix, StringComparison.Ordinal))
        {
            return ChristieStatus.Read(values, code[StatusPrefix.Length..], data);
        }

        if (code == Input && data.Equals("L", StringComparison.OrdinalIgnoreCase))
        {
            var entries = ChristieValues.Inputs.Select(input =>
                $"L001 001 {input.Code.PadLeft(5, '0')} \"{input.Label}\""
            );
            return ChristieResult.Reply([.. entries, "L111 \"--END--\""]);
        }

        return ReadControl(values, code) is { } reply ? ChristieResult.Reply(reply) : ChristieResult.ControlNotFound;
    }

    private static string? ReadControl(ChristieValues values, string code) =>
        code switch
        {
            Power => ReadPower(values.ReportedPhase),
            "PNG" => values.IsLaser ? "070 001 003 007" : "055 001 001 000",
            Input => $"{Pad(values.GetCode("input"))} \"{GetInputLabel(values["input"])}\"",
            "SHU" => values.Is("shutter", "open") ? "000 \"Open\"" : "001 \"Closed\"",
            "ITP" when values.Is("test-pattern", "off") => "000 \"Off\"",
            LaserPower when values.IsLaser => Pad(
                InvariantNumber.Format(values.GetNumber("laser-power") * TenthsPerPercent)
            ),
            _ when SettingsByCode.TryGetValue(code, out var setting) => Pad(values.GetCode(setting)),
            _ when LensAxesByCode.TryGetValue(code, out var axis) => Pad(values.GetCode(axis)),
            _ => null,
        };

    private static string ReadPower(LampPhase phase) =>
        phase switch
        {
            LampPhase.On => "001 \"On\"",
            LampPhase.Cooling => "010 \"Cooling Down\"",
            LampPhase.Warming => "011 \"Warming Up\"",
            _ => "000 \"Standby\"",
        };

    private static ChristieResult Write(ChristieValues values, string code, string data)
    {
        var isKnown = code == Power || (code == LaserPower && values.IsLaser) || SettingsByCode.ContainsKey(code);
        if (!isKnown)
        {
            return ChristieResult.ControlNotFound;
        }

        if (data.Length == 0)
        {
            return ChristieResult.TooFewParameters;
        }

        if (data.Contains(' ', StringComparison.Ordinal))
        {
            return ChristieResult.TooManyParameters;
        }

        if (!InvariantNumber.TryParse(data, out var number))
        {
            return ChristieResult.InvalidParameter;
        }

        return code switch
        {
            Power => SwitchPower(values, number),
            LaserPower => SetLaserPower(values, number),
            _ => Choose(values, SettingsByCode[code], number),
        };
    }

    private static ChristieResult SwitchPower(ChristieValues values, int number)
    {
        if (number is not (0 or 1))
        {
            return ChristieResult.InvalidValue;
        }

        var switchesOn = number == 1;
        if (switchesOn && values.Lamp.Phase == LampPhase.Cooling)
        {
            // Not documented; assumed so that a controller cannot count on it.
            return ChristieResult.DisabledControl;
        }

        if (switchesOn != values.Lamp.IsLit)
        {
            values.SwitchLamp(switchesOn ? LampPhase.Warming : LampPhase.Cooling);
        }

        return ChristieResult.Done;
    }

    /// <summary>One of the controls that clamp a value and report no error.</summary>
    private static ChristieResult SetLaserPower(ChristieValues values, int tenths)
    {
        values["laser-power"] = InvariantNumber.Format(Math.Clamp(tenths / TenthsPerPercent, 0, MaxPercent));
        return ChristieResult.Done;
    }

    private static ChristieResult Choose(ChristieValues values, string setting, int number)
    {
        var needsVideoElectronics = setting != "shutter";
        if (needsVideoElectronics && values.Lamp.Phase != LampPhase.On)
        {
            return ChristieResult.DisabledControl;
        }

        if (values.Menu[setting].Codec.Normalize(InvariantNumber.Format(number)) is not { } code)
        {
            return ChristieResult.InvalidValue;
        }

        values.SetCode(setting, code);
        return ChristieResult.Done;
    }

    private static string GetInputLabel(string name) => ChristieValues.Inputs.First(input => input.Name == name).Label;

    private static string Pad(string number) => number.StartsWith('-') ? number : number.PadLeft(3, '0');
}
