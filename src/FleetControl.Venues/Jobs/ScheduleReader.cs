using System.Globalization;
using Cronos;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Jobs;

/// <summary>Reads when a job starts. Dates are year first only, since 01/02 means two things.</summary>
internal sealed class ScheduleReader(VenueSettings settings, Problems problems)
{
    private const int MaxWords = 8;
    private const int MinYear = 2000;
    private const int MaxYear = 2399;

    private static readonly string[] LocalFormats =
    [
        "yyyy-M-d H:mm",
        "yyyy-M-d H:mm:ss",
        "yyyy-M-d'T'H:mm",
        "yyyy-M-d'T'H:mm:ss",
    ];

    private static readonly string[] OffsetFormats =
    [
        "yyyy-M-d H:mmK",
        "yyyy-M-d H:mm:ss.FFFFFFFK",
        "yyyy-M-d'T'H:mmK",
        "yyyy-M-d'T'H:mm:ss.FFFFFFFK",
    ];

    /// <summary>
    /// Parses a date and time, which is in <paramref name="zone"/> unless it has an offset of its own.
    /// </summary>
    public static DateTimeOffset? ParseMoment(string text, TimeZoneInfo zone)
    {
        var culture = CultureInfo.InvariantCulture;
        if (DateTime.TryParseExact(text, LocalFormats, culture, DateTimeStyles.AllowWhiteSpaces, out var local))
        {
            return IsPlausibleYear(local.Year) ? Schedule.ResolveLocalTime(local, zone) : null;
        }

        if (DateTimeOffset.TryParseExact(text, OffsetFormats, culture, DateTimeStyles.None, out var moment))
        {
            return IsPlausibleYear(moment.Year) ? moment : null;
        }

        return ParseWords(text) is { } spoken && IsPlausibleYear(spoken.Year)
            ? Schedule.ResolveLocalTime(spoken, zone)
            : null;
    }

    public Schedule Read(YamlFields jobFields)
    {
        var cronLines = jobFields.ReadTexts("cron");
        var runsWhenClosed = jobFields.ReadBoolean("when-closed") ?? false;
        var ownClosedDays = ClosedDaysReader.Read(jobFields, problems);
        var closedDays = runsWhenClosed ? ownClosedDays : settings.ClosedDays.AddRange(ownClosedDays);
        var weekly = new WeeklyTimesReader(jobFields, problems).Read();
        var crons = ReadCrons(cronLines).AddRange(weekly?.ToCrons() ?? []);
        var moments = ReadMoments(jobFields);
        return new Schedule(settings.TimeZone, crons, moments, closedDays)
        {
            CronLines = cronLines,
            Weekly = weekly,
            Triggers = new EventTriggerReader(settings, problems).Read(jobFields),
            IsClosedByCalendars = !runsWhenClosed && settings.Calendars.Any(source => source.Closes is not null),
        };
    }

    /// <summary>A date and then a time, as in "2027-03-14 7:30pm" or "14 March 2027 at noon".</summary>
    private static DateTime? ParseWords(string text)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Where(word => word != "at").ToArray();
        for (var split = 1; split < Math.Min(words.Length, MaxWords); split++)
        {
            var day = CalendarDay.Parse(string.Join(' ', words[..split]));
            if (day is { IsYearly: false } && TimesOfDay.Parse(string.Join(' ', words[split..])) is { } time)
            {
                return day.Date.ToDateTime(time);
            }
        }

        return null;
    }

    private static bool IsPlausibleYear(int year) => year is >= MinYear and <= MaxYear;

    private ImmutableArray<CronExpression> ReadCrons(ImmutableArray<SourceText> cronLines)
    {
        var crons = ImmutableArray.CreateBuilder<CronExpression>();
        foreach (var line in cronLines)
        {
            if (CronReader.Read(line, problems) is { } cron)
            {
                crons.Add(cron);
            }
        }

        return crons.ToImmutable();
    }

    private ImmutableArray<DateTimeOffset> ReadMoments(YamlFields jobFields)
    {
        var moments = ImmutableArray.CreateBuilder<DateTimeOffset>();
        foreach (var source in jobFields.ReadTexts("at"))
        {
            if (ParseMoment(source.Text, settings.TimeZone) is { } moment)
            {
                moments.Add(moment);
                continue;
            }

            problems.Add(
                source.Location,
                $"{Wording.Quote(source.Text)} is not a date and time. "
                    + "Write it year first, in the venue's time: 2027-03-14 19:30."
            );
        }

        return moments.ToImmutable();
    }
}
