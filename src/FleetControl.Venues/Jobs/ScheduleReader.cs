using System.Globalization;
using Cronos;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Jobs;

/// <summary>Reads cron lines, dates and closed days. Dates are year first only, since 01/02 means two things.</summary>
internal sealed class ScheduleReader(TimeZoneInfo zone, Problems problems)
{
    private const string CronForm =
        "A cron line is minute, hour, day of month, month and day of week: \"30 8 * * MON-FRI\" is 08:30 on weekdays.";

    private static readonly (string Name, string Range)[] CronFields =
    [
        ("second", "0 to 59"),
        ("minute", "0 to 59"),
        ("hour", "0 to 23"),
        ("day of month", "1 to 31"),
        ("month", "1 to 12 or JAN to DEC"),
        ("day of week", "0 to 7 or MON to SUN"),
    ];

    private static readonly string[] LocalForms =
    [
        "yyyy-M-d H:mm",
        "yyyy-M-d H:mm:ss",
        "yyyy-M-d'T'H:mm",
        "yyyy-M-d'T'H:mm:ss",
    ];

    public static DateTimeOffset? ParseMoment(string text, TimeZoneInfo zone) =>
        DateTime.TryParseExact(
            text,
            LocalForms,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AllowWhiteSpaces,
            out var local
        )
            ? IsOfOurTime(local.Year)
                ? Schedule.Resolve(local, zone)
                : null
            : DateTimeOffset.TryParseExact(
                text,
                [.. LocalForms.Select(form => form + (form.EndsWith('s') ? ".FFFFFFFK" : "K"))],
                CultureInfo.InvariantCulture,
                default,
                out var exact
            ) && IsOfOurTime(exact.Year)
                ? exact
                : null;

    public Schedule Read(Fields job, ImmutableArray<ClosedDays> venueClosed)
    {
        var crons = job.Texts("cron");
        ImmutableArray<ClosedDays> closed =
        [
            .. job.Switch("when-closed") == true ? [] : venueClosed,
            .. ReadClosed(job),
        ];
        return new Schedule(
            zone,
            [.. crons.Select(ReadCron).OfType<CronExpression>()],
            [.. job.Texts("at").Select(ReadMoment).OfType<DateTimeOffset>()],
            closed
        )
        {
            CronTexts = [.. crons.Select(cron => cron.Text)],
        };
    }

    public ImmutableArray<ClosedDays> ReadClosed(Fields fields) =>
        [.. fields.Texts("closed").Select(ReadDays).OfType<ClosedDays>()];

    private static bool IsOfOurTime(int year) => year is >= 2000 and < 2400;

    private static CronExpression? TryCron(IEnumerable<string> fields) =>
        CronExpression.TryParse(string.Join(' ', fields), CronFormat.IncludeSeconds, out var cron) ? cron : null;

    private static (DateOnly Day, bool IsYearly)? Day(string text) =>
        DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, default, out var day) ? (day, false)
        : DateOnly.TryParseExact(
            $"2000 {text}",
            ["yyyy MMM d", "yyyy MMMM d", "yyyy d MMM", "yyyy d MMMM"],
            CultureInfo.InvariantCulture,
            default,
            out day
        )
            ? (day, true)
        : null;

    private CronExpression? ReadCron(SourceText typed)
    {
        var words = typed.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] fields = words.Length == 5 ? ["0", .. words] : words;
        var cron = TryCron(fields);
        var bad =
            fields.Length != 6
                ? -1
                : Enumerable
                    .Range(0, 6)
                    .FirstOrDefault(
                        index => TryCron(fields.Select((field, at) => at == index ? field : "*")) is null,
                        -1
                    );
        var problem = cron switch
        {
            not null when cron.GetNextOccurrence(DateTimeOffset.UnixEpoch, TimeZoneInfo.Utc) is null =>
                "names a day that never comes. Check the day of month against the month.",
            not null => null,
            _ when bad >= 0 =>
                $"has {Wording.Quote(fields[bad])} as its {CronFields[bad].Name}, which is from {CronFields[bad].Range}. {CronForm}",
            _ => $"has {Wording.Count(words.Length, "field")}, and needs 5. {CronForm}",
        };
        if (problem is not null)
        {
            problems.Add(typed.Location, $"The cron line {Wording.Quote(typed.Text)} {problem}");
        }

        return cron;
    }

    private DateTimeOffset? ReadMoment(SourceText typed)
    {
        var moment = ParseMoment(typed.Text, zone);
        if (moment is null)
        {
            problems.Add(
                typed.Location,
                $"{Wording.Quote(typed.Text)} is not a date and time. Write it year first, in the venue's time: 2027-03-14 19:30."
            );
        }

        return moment;
    }

    private ClosedDays? ReadDays(SourceText typed)
    {
        var weekday = Enum.GetValues<DayOfWeek>()
            .Where(day =>
                typed.Text.Length >= 3 && $"{day}s".StartsWith(typed.Text, StringComparison.OrdinalIgnoreCase)
            )
            .ToList();
        var days = (
            weekday,
            typed.Text.Split(["..", " to "], StringSplitOptions.TrimEntries).Select(Day).ToList()
        ) switch
        {
            ([var day], _) => new ClosedDays(default, default, Weekday: day),
            (_, [{ } only]) => new ClosedDays(only.Day, only.Day, only.IsYearly),
            (_, [{ } first, { } last])
                when first.IsYearly == last.IsYearly && (first.IsYearly || first.Day <= last.Day) => new ClosedDays(
                first.Day,
                last.Day,
                first.IsYearly
            ),
            _ => null,
        };
        if (days is null)
        {
            problems.Add(
                typed.Location,
                $"{Wording.Quote(typed.Text)} is not a closed day. Write 2027-05-01, a range 2027-08-02..2027-08-15 with the earlier day first, 'Dec 25' for every year, or monday."
            );
        }

        return days;
    }
}
