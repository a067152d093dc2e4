using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Christie;

/// <summary>The status groups. The fan and the indexes of the connectors are made up.</summary>
internal static class ChristieStatus
{
    private const string Placeholder = "N/A";
    private const int OverheatedCelsius = 58;
    private const int FirstConnectorIndex = 5001;

    public static ChristieResult Read(ChristieValues values, string group, string index)
    {
        if (ListItems(values, group) is not { } items)
        {
            return ChristieResult.GroupNotFound;
        }

        if (index.Length > 0)
        {
            if (!InvariantNumber.TryParse(index, out var number))
            {
                return ChristieResult.InvalidParameter;
            }

            items = [.. items.Where(item => item.Index == number)];
        }

        return items is [] ? ChristieResult.NoStatusItems : ChristieResult.Reply(items.Select(item => item.ToReply()));
    }

    /// <summary>The items that can go wrong.</summary>
    public static StatusItem[] ListWatched(ChristieValues values) => [GetIntake(values), GetFan(values)];

    public static StatusItem GetIntake(ChristieValues values)
    {
        var isOverheated = values.Faults.Has(Fault.Overheat);
        var celsius = isOverheated ? OverheatedCelsius : values.GetNumber("temperature");
        var text = values.Is("temperature-unit", "celsius")
            ? $"{InvariantNumber.Format(celsius)} °C"
            : $"{InvariantNumber.Format((celsius * 9 / 5) + 32)} °F";
        var state = isOverheated ? StatusItem.Error : StatusItem.Fine;
        return new StatusItem("TEMP", 2, OrPlaceholder(values, text), "Air Intake Temperature (Temp 2)", state);
    }

    private static StatusItem[]? ListItems(ChristieValues values, string group)
    {
        var hasLight = !values.Faults.Has(Fault.NoLamp);
        return group switch
        {
            "ALRM" => [.. ListWatched(values).Where(item => item.State != StatusItem.Fine)],
            "CONF" =>
            [
                new(group, 0, values.IsLaser ? "Griffyn 4K35-RGB" : "Boxer 4K30", "Projector Model"),
                new(group, 1, OrPlaceholder(values, values["serial-number"]), "Projector S/N"),
            ],
            "SYST" => [new(group, 0, $"{values["unit-hours"]}:54 (h:m)", "Projector Hours")],
            "VERS" => [new(group, 0, "1.3.7", "Main Control Board SW Version")],
            "TEMP" => [GetIntake(values)],
            "COOL" => [GetFan(values)],
            "SIGN" => ListSignals(values),
            "LGHT" when hasLight && values.IsLaser => [new(group, 186, $"{values["lamp-hours"]}.2", "Laser On Hours")],
            "LAMP" when hasLight && !values.IsLaser =>
            [
                new(group, 1, $"{values["lamp-hours"]}:41 (h:m)", "Lamp Hours"),
            ],
            _ => null,
        };
    }

    private static StatusItem GetFan(ChristieValues values)
    {
        var state = InvariantNumber.Parse(values.GetCode("diagnosis"));
        var speed = state == StatusItem.Fine ? "2400 RPM" : "300 RPM";
        return new StatusItem("COOL", 1, speed, "Intake Fan (Fan 1)", state);
    }

    private static StatusItem[] ListSignals(ChristieValues values)
    {
        if (!values.IsOn)
        {
            return [new("SIGN", 50, Placeholder, "Output Frequency")];
        }

        var connectors = ChristieValues.Inputs.Select(
            (input, index) =>
            {
                var kind = input.Port.Split(' ')[0];
                var isLive = values.HasSignal && values.Is("input", input.Name);
                var signal = isLive ? $"{kind}, 1920x1080 @ 60.00Hz (Primary)" : $"{kind} (No signal)";
                return new StatusItem("SIGN", FirstConnectorIndex + index, signal, input.Port);
            }
        );
        return [new("SIGN", 50, "60.00Hz", "Output Frequency"), .. connectors];
    }

    private static string OrPlaceholder(ChristieValues values, string text) =>
        values.Faults.Has(Fault.Placeholders) ? Placeholder : text;
}
