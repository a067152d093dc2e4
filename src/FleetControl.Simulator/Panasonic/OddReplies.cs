using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.Panasonic;

/// <summary>The faults that change what a projector answers to a query.</summary>
internal static class OddReplies
{
    private const string DigitalLink = "DL1";
    private const string SourceOfSwitcher = "HD2";

    /// <param name="code">The command, without its parameter.</param>
    /// <param name="answer">What a projector without faults answers.</param>
    public static string Apply(DeviceFaults faults, string code, string answer)
    {
        if (faults.Has(Fault.Placeholders) && FindPlaceholder(code) is { } placeholder)
        {
            return placeholder;
        }

        if (faults.Has(Fault.SingleTemperature) && code == "QTM")
        {
            var celsius = answer.Split('/')[0];
            return celsius[1..];
        }

        if (faults.Has(Fault.InputWithSource) && code == "QIN" && answer == DigitalLink)
        {
            return $"{DigitalLink}:{SourceOfSwitcher}";
        }

        return answer;
    }

    private static string? FindPlaceholder(string code) =>
        code switch
        {
            "QTM" => "----/----",
            "Q$L" => "----",
            "QSN" => "000000000",
            "QVX:LRTS3" => "LRTS3=00:----",
            "QVX:SVRS0" => "SVRS0= ",
            "QVX:NSGS1" or "QVX:ERRS2" or "QVX:RTMS1" => CommandText.FormatQueryAnswer(code, "---"),
            _ => null,
        };
}
