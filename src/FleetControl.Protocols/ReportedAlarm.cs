using FleetControl.Domain;

namespace FleetControl.Protocols;

/// <summary>Something that a device says is wrong with it, in its own words.</summary>
/// <param name="Detail">A value or a code. May be empty.</param>
internal sealed record ReportedAlarm(string Subject, bool IsError, string Detail)
{
    private const int MaxListed = 6;
    private const int MaxPartLength = 80;

    /// <summary>A self-diagnosis as the health rules read it. Errors come first, so that none is cut off.</summary>
    public static Value Summarize(IEnumerable<ReportedAlarm> alarms)
    {
        var all = alarms.Distinct().OrderByDescending(alarm => alarm.IsError).ToList();
        if (all.Count == 0)
        {
            return Value.Word(Names.NoFault);
        }

        var listed = string.Join(", ", all.Take(MaxListed).Select(alarm => alarm.Describe()));
        return Value.Word(all.Count > MaxListed ? $"{listed} (and {all.Count - MaxListed} more)" : listed);
    }

    /// <summary>Commas and round brackets give a diagnosis its structure, so a device's own are replaced.</summary>
    private static string ToPlain(string text) =>
        DeviceText.Tidy(text, MaxPartLength).Replace(',', ';').Replace('(', '[').Replace(')', ']');

    private string Describe()
    {
        var words = $"{ToPlain(Subject)} {(IsError ? "error" : "warning")}".TrimStart();
        return Detail.Length == 0 ? words : $"{words} ({ToPlain(Detail)})";
    }
}
