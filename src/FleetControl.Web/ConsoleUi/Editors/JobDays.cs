using System.Text.Json.Nodes;
using FleetControl.Domain.Jobs;
using FleetControl.Web.ConsoleUi.Forms;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>The key <c>days</c> of a job's entry, as a set of weekdays.</summary>
internal static class JobDays
{
    private const string Key = "days";

    /// <summary>Monday first.</summary>
    public static ImmutableArray<DayOfWeek> Week { get; } = [.. Enum.GetValues<DayOfWeek>().Skip(1), DayOfWeek.Sunday];

    public static HashSet<DayOfWeek> Read(JsonObject job) =>
        job.Find(Key) is null ? [.. Week] : [.. job.GetTexts(Key).SelectMany(text => Weekdays.Parse(text) ?? [])];

    /// <summary>Leaves the entry as it is if it means these days already.</summary>
    public static void Write(JsonObject job, HashSet<DayOfWeek> days)
    {
        if (Read(job).SetEquals(days))
        {
            return;
        }

        if (days.Count == 0)
        {
            job.Set(Key, new JsonArray());
            return;
        }

        job.SetTexts(Key, days.Count == Week.Length ? [] : ToWords(days));
    }

    /// <summary>Three or more days in a row are written as a range.</summary>
    private static IEnumerable<string> ToWords(HashSet<DayOfWeek> days)
    {
        var chosen = Week.Where(days.Contains).ToList();
        var isRange = chosen.Count > 2 && Week.IndexOf(chosen[^1]) - Week.IndexOf(chosen[0]) == chosen.Count - 1;
        return isRange ? [$"{chosen[0]}-{chosen[^1]}"] : chosen.Select(day => day.ToString());
    }
}
