using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Views;
using FleetControl.Venues.Jobs;

namespace FleetControl.Host.Commands;

internal static class AgendaCommand
{
    public static Command Create(Terminal terminal)
    {
        var (folder, json) = (Options.Venue(), Options.Json());
        var from = new Option<string?>("--from")
        {
            Description =
                "Such as 2027-03-27, or 2027-03-27T08:00:00Z. With no offset, in the venue's time. Default: now.",
            HelpName = "INSTANT",
        };
        var days = new Option<int>("--days") { Description = "How far ahead.", DefaultValueFactory = _ => 7 };
        var command = new Command("agenda", "List the coming job starts, from the venue's files alone.")
        {
            folder,
            from,
            days,
            json,
        };
        command.SetAction(parsed =>
        {
            var venue = Options.ReadVenue(parsed.GetRequiredValue(folder));
            var start = parsed.GetValue(from) is not { } text
                ? DateTimeOffset.UtcNow
                : ScheduleReader.ParseMoment(text, venue.TimeZone)
                    ?? ScheduleReader.ParseMoment($"{text} 0:00", venue.TimeZone)
                    ?? throw new InputException(
                        $"--from cannot be {Wording.Quote(text)}. Write it year first: 2027-03-27, or 2027-03-27T08:00:00Z."
                    );
            terminal.Report(parsed.GetValue(json), StartDto.Of(venue, start, parsed.GetValue(days)), JobViews.Agenda);
        });
        return command;
    }
}
