using FleetControl.FaultSimulation.World;

namespace FleetControl.FaultSimulation;

/// <summary>Plays seeds. It is a program of its own because it needs the thread pool to itself.</summary>
internal static class Program
{
    private const string Usage = """
        Give one of:
          run FIRST LAST       plays these seeds, and prints the story of the first that fails
          find FIRST LAST      the same, but stops at that one
          replay SEED          prints one seed's story
          digests FIRST LAST   prints a digest of each story
        """;

    private const int UsageExitCode = 2;
    private const int SeedsPerProgressLine = 100;

    /// <summary>A series this long must have had every event and made every check.</summary>
    private const int MinSeedsForCoverage = 100;

    private static Task<int> Main(string[] args) =>
        args switch
        {
            ["run", var first, var last] when ParseSeeds(first, last) is { } seeds => Task.Run(() => RunAsync(seeds)),
            ["find", var first, var last] when ParseSeeds(first, last) is { } seeds => Task.Run(() => FindAsync(seeds)),
            ["digests", var first, var last] when ParseSeeds(first, last) is { } seeds => Task.Run(() =>
                PrintDigestsAsync(seeds)
            ),
            ["replay", var text] when int.TryParse(text, out var seed) => Task.Run(() => ReplayAsync(seed)),
            _ => PrintUsageAsync(),
        };

    private static List<int>? ParseSeeds(string firstText, string lastText)
    {
        if (
            !int.TryParse(firstText, out var first)
            || !int.TryParse(lastText, out var last)
            || first < 1
            || last < first
        )
        {
            return null;
        }

        return [.. Enumerable.Range(first, last - first + 1)];
    }

    private static async Task<int> PrintUsageAsync()
    {
        await Console.Error.WriteLineAsync(Usage);
        return UsageExitCode;
    }

    private static async Task<int> ReplayAsync(int seed)
    {
        var story = await Play.RunAsync(seed, Hall.VenueOf(seed));
        Console.WriteLine(story);
        Console.WriteLine($"{seed} {story.Digest}");
        return story.Failure is null ? 0 : 1;
    }

    private static async Task<int> PrintDigestsAsync(List<int> seeds)
    {
        foreach (var seed in seeds)
        {
            var story = await Play.RunAsync(seed, Hall.VenueOf(seed));
            Console.WriteLine($"{seed} {story.Digest}");
        }

        return 0;
    }

    private static async Task<int> FindAsync(List<int> seeds)
    {
        foreach (var seed in seeds)
        {
            var story = await Play.RunAsync(seed, Hall.VenueOf(seed));
            if (story.Failure is not null)
            {
                ReportFailure(seed, story, isFirst: true);
                return 1;
            }
        }

        return 0;
    }

    private static async Task<int> RunAsync(List<int> seeds)
    {
        var totals = Enum.GetValues<Tally>().ToDictionary(tally => tally, _ => 0L);
        var failures = 0;
        foreach (var seed in seeds)
        {
            var story = await Play.RunAsync(seed, Hall.VenueOf(seed));
            foreach (var (tally, count) in story.Counts)
            {
                totals[tally] += count;
            }

            if (story.Failure is not null)
            {
                failures++;
                ReportFailure(seed, story, isFirst: failures == 1);
            }

            if (seed % SeedsPerProgressLine == 0)
            {
                Console.WriteLine($"Played up to seed {seed}.");
            }
        }

        Console.WriteLine(string.Join(", ", totals.Select(total => $"{total.Key} {total.Value}")));
        Console.WriteLine($"{failures} of {seeds.Count} seeds failed.");
        if (seeds.Count >= MinSeedsForCoverage && totals.ContainsValue(0))
        {
            Console.WriteLine("What is counted as 0 above was never tried, so these seeds prove too little.");
            return 1;
        }

        return failures == 0 ? 0 : 1;
    }

    private static void ReportFailure(int seed, Story story, bool isFirst)
    {
        if (isFirst)
        {
            Console.WriteLine(story);
            Console.WriteLine(
                $"To see it again: dotnet run --project tests/FleetControl.FaultSimulation -- replay {seed}"
            );
        }

        Console.WriteLine($"Seed {seed} fails. {story.Failure}");
    }
}
