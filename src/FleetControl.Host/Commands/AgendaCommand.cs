using System.CommandLine;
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
        var command = new Command("agenda", "List the coming job starts, from the venue's files alone.")
        {
            _venue,
            _from,
            _days,
            _json,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var venue = VenueLoader.Load(parsed.GetRequiredValue(_venue));
        var from = ReadFrom(parsed, venue);
        var days = parsed.GetValue(_days);
        var starts = StartDto.Of(venue, from, days);
        var closures = Closure.Between(venue, from, from.AddDays(days));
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
