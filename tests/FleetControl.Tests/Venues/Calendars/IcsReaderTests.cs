using FleetControl.Domain.Jobs;
using FleetControl.Venues.Calendars;

namespace FleetControl.Tests.Venues.Calendars;

/// <summary>Reading feeds. Results are in UTC, and Berlin's clocks go forward on 28 March.</summary>
public sealed class IcsReaderTests
{
    private const string Weekly =
        "UID:w|SUMMARY:Talk|DTSTART;TZID=Europe/Berlin:20270320T190000|DTEND;TZID=Europe/Berlin:20270320T200000"
        + "|RRULE:FREQ=WEEKLY;COUNT=3";

    [Theory]
    [InlineData("DTSTART:20270701T190000Z", "07-01 19:00")]
    [InlineData("DTSTART:20270701T190000", "07-01 17:00")]
    [InlineData("DTSTART;VALUE=DATE:20270701", "06-30 22:00")]
    [InlineData("DTSTART;TZID=America/New_York:20270701T190000", "07-01 23:00")]
    [InlineData("DTSTART;TZID=W. Europe Standard Time:20270701T190000", "07-01 17:00")]
    [InlineData("DTSTART;TZID=\"Pacific Standard Time\":20270701T100000", "07-01 17:00")]
    [InlineData("DTSTART;TZID=Europe/Berlin:20270328T023000", "03-28 01:30")]
    [InlineData("DTSTART;TZID=Europe/Berlin:20271031T023000", "10-31 00:30")]
    [InlineData("DTSTART:20270701T190000Z|STATUS:CANCELLED", "")]
    [InlineData("DTSTART:20270701T190000Z|SUMMARY:Canceled: Talk", "")]
    [InlineData("DTSTART:20260701T190000Z", "")]
    [InlineData(Weekly, "03-20 18:00, 03-27 18:00, 04-03 17:00")]
    [InlineData(Weekly + "|EXDATE;TZID=Europe/Berlin:20270320T190000,20270403T190000", "03-27 18:00")]
    [InlineData(Weekly + "|EXDATE:20270327T180000Z", "03-20 18:00, 04-03 17:00")]
    [InlineData(Weekly + "|EXDATE;VALUE=DATE:20270327", "03-20 18:00, 04-03 17:00")]
    [InlineData("DTSTART:20270701T190000Z|RDATE:20270705T100000Z", "07-01 19:00, 07-05 10:00")]
    [InlineData("DTSTART:20270701T190000|RRULE:FREQ=DAILY;UNTIL=20270702T170000Z", "07-01 17:00, 07-02 17:00")]
    [InlineData("DTSTART:20270701T190000|RRULE:FREQ=DAILY;UNTIL=20270702T165959Z", "07-01 17:00")]
    [InlineData("DTSTART:20270701T190000|RRULE:FREQ=DAILY;UNTIL=20270702", "07-01 17:00, 07-02 17:00")]
    [InlineData("DTSTART:20270701T190000Z|RRULE:FREQ=MINUTELY;INTERVAL=90;COUNT=2", "07-01 19:00, 07-01 20:30")]
    [InlineData("DTSTART;VALUE=DATE:19991225|RRULE:FREQ=YEARLY", "12-24 23:00")]
    [InlineData(
        "DTSTART:20271029T080000Z|RRULE:FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1",
        "10-29 08:00, 11-30 08:00, 12-31 08:00"
    )]
    [InlineData("DTSTART:20270101T080000Z|RRULE:FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30", "")]
    public void An_event_begins_when_its_calendar_program_shows_it(string lines, string expected) =>
        Assert.Equal(expected, StartsOf(Ics.Of(lines)));

    [Theory]
    [InlineData(
        "RECURRENCE-ID;TZID=Europe/Berlin:20270327T190000|DTSTART:20270326T100000Z",
        "03-26 10:00, 04-03 17:00"
    )]
    [InlineData("RECURRENCE-ID:20270327T180000Z|DTSTART:20270326T100000Z", "03-26 10:00, 04-03 17:00")]
    [InlineData("RECURRENCE-ID:20270327T180000Z|DTSTART:20270327T180000Z|STATUS:CANCELLED", "04-03 17:00")]
    [InlineData("RECURRENCE-ID:20270327T180000Z|DTSTART:20290101T100000Z", "04-03 17:00")]
    [InlineData(
        "RECURRENCE-ID;RANGE=THISANDFUTURE:20270327T180000Z|DTSTART:20270327T190000Z",
        "03-27 19:00, 04-03 18:00"
    )]
    public void A_repeat_that_was_moved_or_cancelled_is_gone_from_its_place(string lines, string expected) =>
        Assert.Equal($"03-20 18:00, {expected}", StartsOf(Ics.Of($"UID:w|{lines}", Weekly)));

    [Fact]
    public void Only_the_latest_version_of_an_event_counts() =>
        Assert.Equal("05-01 10:00", StartsOf(Ics.Of("UID:w|SEQUENCE:2|DTSTART:20270501T100000Z", Weekly)));

    [Theory]
    [InlineData("Customized Time Zone")]
    [InlineData("(UTC+01:00) Amsterdam, Berlin, Bern, Rome, Stockholm, Vienna")]
    public void A_zone_that_only_the_feed_knows_follows_the_feeds_own_rules(string zone)
    {
        var definition =
            $"BEGIN:VTIMEZONE|TZID:{zone}|"
            + "BEGIN:STANDARD|DTSTART:16010101T030000|TZOFFSETFROM:+0200|TZOFFSETTO:+0100|"
            + "RRULE:FREQ=YEARLY;INTERVAL=1;BYDAY=-1SU;BYMONTH=10|END:STANDARD|"
            + "BEGIN:DAYLIGHT|DTSTART:16010101T020000|TZOFFSETFROM:+0100|TZOFFSETTO:+0200|"
            + "RRULE:FREQ=YEARLY;INTERVAL=1;BYDAY=-1SU;BYMONTH=3|END:DAYLIGHT|END:VTIMEZONE|";
        var series = $"{Weekly}|EXDATE;TZID=Europe/Berlin:20270320T190000,20270313T190000";

        var text = Ics.Around(
            definition + Ics.Event(series.Replace("Europe/Berlin", $"\"{zone}\"", StringComparison.Ordinal))
        );

        Assert.Equal("03-27 18:00, 04-03 17:00", StartsOf(text));
    }

    [Theory]
    [InlineData("DTSTART:20270701T190000Z", 0)]
    [InlineData("DTSTART:20270701T190000Z|DURATION:PT2H", 2)]
    [InlineData("DTSTART;TZID=Europe/Berlin:20270701T190000|DTEND;TZID=Europe/London:20270701T190000", 1)]
    [InlineData("DTSTART:20260701T190000Z|RDATE;VALUE=PERIOD:20270705T100000Z/PT3H", 3)]
    [InlineData("DTSTART;VALUE=DATE:20270328", 23)]
    [InlineData("DTSTART;VALUE=DATE:20270701|DTEND;VALUE=DATE:20270703", 48)]
    [InlineData("DTSTART;VALUE=DATE:20201220|DTEND;VALUE=DATE:20210110|RRULE:FREQ=YEARLY;UNTIL=20270101", 21 * 24)]
    public void An_event_lasts_as_long_as_it_says(string lines, int hours)
    {
        var entry = Assert.Single(Ics.Read(Ics.Of(lines)));

        Assert.Equal(TimeSpan.FromHours(hours), entry.End - entry.Start);
    }

    [Theory]
    [InlineData("DTSTART:19700101T000000Z|RRULE:FREQ=SECONDLY", "repeats too often")]
    [InlineData("DTSTART:20270101T000000Z|RRULE:FREQ=MINUTELY", "more than 20000 events")]
    [InlineData("DTSTART:20200101T000000Z|RRULE:FREQ=DAILY;INTERVAL=0", "near line 9")]
    [InlineData("DTSTART:20270101T000000Z|RRULE:FREQ=SECONDLY;BYMONTH=2;BYMONTHDAY=30", "must be corrected")]
    [InlineData("SUMMARY:Gala|DTSTART;TZID=Mars/Olympus:20270701T190000", "'Gala' must be corrected. Its time zone")]
    [InlineData("DTSTART:tomorrow", "It has no start")]
    [InlineData("DTSTART:20270701T190000Z|DTEND:late", "Its end is not a date")]
    [InlineData("DTSTART:20270701T190000Z|RRULE:FREQ=SOMETIMES", "near line")]
    [InlineData("DTSTART:20271301T190000Z", "near line 8")]
    public void One_bad_event_refuses_the_whole_feed(string lines, string expected)
    {
        var refusal = Assert.Throws<CalendarException>(() => Ics.Read(Ics.Of("DTSTART:20270101T100000Z", lines)));

        Assert.Contains(expected, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_feed_that_is_cut_short_anywhere_is_refused()
    {
        var whole = Ics.Of(Weekly).TrimEnd();

        Assert.All(Enumerable.Range(0, whole.Length), length =>
            Assert.Throws<CalendarException>(() => Ics.Read(whole[..length]))
        );
    }

    [Fact]
    public void A_title_stays_text_in_the_feed_that_is_written()
    {
        var start = new DateTimeOffset(2027, 7, 1, 19, 0, 0, TimeSpan.FromHours(2));
        var entry = new CalendarEntry($"a,b; c\\new {new string('ü', 80)}\r\nEND:VEVENT", start, start.AddHours(1));

        var read = Ics.Read(IcsWriter.Write("Hall\r\nBEGIN:VEVENT", [entry], start));

        Assert.Equal(entry with { Title = entry.Title.ReplaceLineEndings(" ") }, Assert.Single(read));
    }

    private static string StartsOf(string text) =>
        string.Join(", ", Ics.Read(text).Select(entry => FormattableString.Invariant($"{entry.Start:MM-dd HH:mm}")));
}
