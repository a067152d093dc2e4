using System.Globalization;
using Cronos;

namespace FleetControl.Domain.Jobs;

/// <summary>
/// The values that a cron line stands for, each field in rising order. They are read from Cronos's own normal form, in
/// which ranges, steps, names and macros are spelt out, so they cannot differ from what is run.
/// </summary>
/// <param name="Days">Empty if the day is counted from the end of the month.</param>
/// <param name="Weekdays">Monday is 1 and Sunday is 7.</param>
internal sealed record CronPattern(
    ImmutableArray<int> Seconds,
    ImmutableArray<int> Minutes,
    ImmutableArray<int> Hours,
    ImmutableArray<int> Days,
    ImmutableArray<int> Months,
    ImmutableArray<int> Weekdays
)
{
    public const int SecondsPerMinute = 60;
    public const int MinutesPerHour = 60;
    public const int HoursPerDay = 24;
    public const int MaxDaysPerMonth = 31;
    public const int MonthsPerYear = 12;
    public const int DaysPerWeek = 7;

    private const int FieldCountWithSeconds = 6;

    /// <summary>0 for <c>L</c> and 3 for <c>L-3</c>; otherwise null.</summary>
    public int? DaysBeforeLast { get; private init; }

    /// <summary>The day of month ends in <c>W</c>.</summary>
    public bool IsNearestWeekday { get; private init; }

    /// <summary>What follows the day of week: <c>L</c>, <c>#1</c> to <c>#5</c>, or nothing.</summary>
    public string WeekdaySuffix { get; private init; } = "";

    public bool IsAnyDayOfMonth => Days.Length == MaxDaysPerMonth;

    public bool IsAnyWeekday => Weekdays.Length == DaysPerWeek;

    public static CronPattern Of(CronExpression cron)
    {
        var written = cron.ToString().Split(' ');
        string[] fields = written.Length == FieldCountWithSeconds ? written : ["0", .. written];
        var day = fields[3].TrimEnd('W');
        var isFromEnd = day.StartsWith('L');
        var suffixStart = fields[5].IndexOfAny(['L', '#']);
        var weekday = suffixStart < 0 ? fields[5] : fields[5][..suffixStart];
        var weekdays = ReadValues(weekday, first: 0, DaysPerWeek).Select(value => value == 0 ? DaysPerWeek : value);

        return new CronPattern(
            ReadValues(fields[0], first: 0, SecondsPerMinute),
            ReadValues(fields[1], first: 0, MinutesPerHour),
            ReadValues(fields[2], first: 0, HoursPerDay),
            isFromEnd ? [] : ReadValues(day, first: 1, MaxDaysPerMonth),
            ReadValues(fields[4], first: 1, MonthsPerYear),
            [.. weekdays.Order()]
        )
        {
            DaysBeforeLast = isFromEnd ? ReadDaysBeforeLast(day) : null,
            IsNearestWeekday = fields[3].EndsWith('W'),
            WeekdaySuffix = fields[5][weekday.Length..],
        };
    }

    private static int ReadDaysBeforeLast(string day) => day == "L" ? 0 : ReadNumber(day["L-".Length..]);

    private static ImmutableArray<int> ReadValues(string field, int first, int count) =>
        field == "*" ? [.. Enumerable.Range(first, count)] : [.. field.Split(',').Select(ReadNumber)];

    private static int ReadNumber(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
