using System.CommandLine;
using FleetControl.Application.Calendars;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Host.Views;
using FleetControl.Venues.Jobs;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl agenda' lists the coming job starts, without a server.</summary>
internal sealed class AgendaCommand(Terminal terminal)
{
    private const int DefaultDays = 7;

    private readonly Option<string> _venue = CommonOptions.Venue();
    private readonly Option<string?> _from = new("--from")
    {
        Description = "Such as 2027-03-27, or 2027-03-27T08:00:00Z. With no offset, in the venue's time. Default: now.",
        HelpName = "INSTANT",
    };
    private readonly Option<int> _days = new("--days")
    {
        Description = "How far ahead.",
        DefaultValueFactory = _ => DefaultDays,
    };
    private readonly Option<bool> _json = CommonOptions.Json();

    public Command Create()
    {
        var command = new Command("agenda", "List the coming job starts, from the venue's files and calendars.")
        {
            _venue,
            _from,
            _days,
            _json,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = parsed.GetRequiredValue(_venue);
        var venue = VenueLoader.Load(folder);
        var from = ReadFrom(parsed, venue);
        var days = parsed.GetValue(_days);
        var until = from.AddDays(Math.Clamp(days, 1, StartDto.MaxDays));
        venue = await CalendarSnapshot.ApplyAsync(venue, folder, from, until, cancellation);
        foreach (var (name, state) in venue.CalendarStates.Where(pair => pair.Value.Trouble is not null))
        {
            terminal.Error.WriteLine($"The {CalendarSource.LabelOf(name)} {state.Trouble}");
        }

        var starts = StartDto.Of(venue, from, days);
        var closures = Closure.Between(venue, from, until);
        terminal.Report(parsed.GetValue(_json), starts, listed => JobViews.Agenda(listed, closures));
    }

    private DateTimeOffset ReadFrom(ParseResult parsed, Venue venue)
    {
        if (parsed.GetValue(_from) is not { } text)
        {
            return DateTimeOffset.UtcNow;
        }

        if (ScheduleReader.ParseMoment(text, venue.TimeZone) is { } moment)
        {
            return moment;
        }

        if (ScheduleReader.ParseMoment($"{text} 0:00", venue.TimeZone) is { } startOfDay)
        {
            return startOfDay;
        }

        throw new InputException(
            $"--from cannot be {Wording.Quote(text)}. Write it year first: 2027-03-27, or 2027-03-27T08:00:00Z."
        );
    }
}
