using Cronos;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Jobs;

/// <summary>A valid cron line as it was written, and what it means.</summary>
internal sealed class WrittenCron(SourceText source, CronExpression cron)
{
    public const int UsualFieldCount = 5;

    // Fields are counted from the end, as the seconds may be left out.
    public static readonly Index Second = ^6;
    public static readonly Index Minute = ^5;
    public static readonly Index Hour = ^4;
    public static readonly Index Day = ^3;
    public static readonly Index Month = ^2;
    public static readonly Index Weekday = ^1;

    public CronExpression Cron => cron;

    public CronPattern Pattern { get; } = CronPattern.Of(cron);

    public SourceLocation? Location => source.Location;

    public ImmutableArray<string> Fields { get; } =
    [.. source.Text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)];

    /// <summary>Such as <c>@daily</c>, which has no fields.</summary>
    public bool IsMacro => Fields.Length < UsualFieldCount;

    public bool HasSeconds => Fields.Length > UsualFieldCount;

    /// <summary>"'30 8 * * *' means every day at 08:30."</summary>
    public string Explanation => $"{Wording.Quote(source.Text)} means {ScheduleWords.Describe(cron)}.";

    public static IEnumerable<WrittenCron> AllOf(Schedule schedule) =>
        schedule.CronLines.Zip(schedule.Crons, (line, parsed) => new WrittenCron(line, parsed));

    /// <summary>The line with one field replaced.</summary>
    public string With(Index field, string value) =>
        string.Join(' ', Fields.SetItem(field.GetOffset(Fields.Length), value));
}
