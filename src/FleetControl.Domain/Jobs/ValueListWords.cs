namespace FleetControl.Domain.Jobs;

/// <summary>Puts the values of a cron field into words. No list is cut short, as each value is a start.</summary>
internal static class ValueListWords
{
    private const int MinValuesInRange = 3;

    /// <summary>"1 to 5, 8 and 9".</summary>
    public static string Describe(IEnumerable<int> values, Func<int, string> name, string conjunction = "and") =>
        Join(SplitIntoRuns(values).SelectMany(run => DescribeRun(run, name)), conjunction);

    /// <summary>For values from 1 that go round, so that a range may pass the end: "November to February".</summary>
    public static string DescribeCycle(
        ImmutableArray<int> values,
        int cycleLength,
        Func<int, string> name,
        string conjunction = "and"
    )
    {
        var runs = SplitIntoRuns(values);
        var passesEnd = runs.Count > 1 && values[0] == 1 && values[^1] == cycleLength;
        if (passesEnd)
        {
            runs[^1].AddRange(runs[0]);
            runs.RemoveAt(0);
        }

        return Join(runs.SelectMany(run => DescribeRun(run, name)), conjunction);
    }

    /// <summary>Splits rising values wherever one is left out.</summary>
    public static List<List<int>> SplitIntoRuns(IEnumerable<int> values)
    {
        var runs = new List<List<int>>();
        foreach (var value in values)
        {
            if (runs.Count == 0 || runs[^1][^1] != value - 1)
            {
                runs.Add([]);
            }

            runs[^1].Add(value);
        }

        return runs;
    }

    public static string Join(IEnumerable<string> items, string conjunction = "and")
    {
        var all = items.ToList();
        return all.Count == 1 ? all[0] : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    private static IEnumerable<string> DescribeRun(List<int> run, Func<int, string> name) =>
        run.Count < MinValuesInRange ? run.Select(name) : [$"{name(run[0])} to {name(run[^1])}"];
}
