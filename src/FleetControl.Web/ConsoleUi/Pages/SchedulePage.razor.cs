using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Venues;
using FleetControl.Web.ConsoleUi.ViewModels;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Pages;

/// <summary>The job starts of the coming week, the jobs themselves, and their past runs.</summary>
public partial class SchedulePage
{
    private const int DaysShown = 7;
    private const int MaxStartsPerJob = 2000;
    private const int MaxPastRuns = 20;

    private ILookup<DateTime, StartDto> _startsByDate = Array.Empty<StartDto>().ToLookup(start => start.At.Date);
    private List<JobRunDto> _pastRuns = [];

    [Inject]
    private JobOperations Jobs { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private Uri FeedUrl => Navigation.ToAbsoluteUri("api/v1/agenda.ics");

    private IEnumerable<string> CalendarTroubles =>
        Queries
            .Venue.CalendarStates.Where(pair => pair.Value.Trouble is not null)
            .Select(pair => $"The {CalendarSource.LabelOf(pair.Key)} {pair.Value.Trouble}");

    private protected override async Task LoadAsync(IReadOnlyCollection<Topic>? changed)
    {
        var hasOnlyTimePassed = changed is { Count: 0 };
        if (hasOnlyTimePassed || MayHaveChanged(changed, topic => topic.Kind is TopicKind.Job or TopicKind.Venue))
        {
            _startsByDate = Jobs.Agenda(DaysShown, MaxStartsPerJob).ToLookup(start => start.At.Date);
            _pastRuns = await Jobs.HistoryAsync(null, MaxPastRuns);
        }
    }

    private static bool HasReport(JobRunDto run) => run.State is not (JobState.Missed or JobState.Skipped);

    private IEnumerable<AgendaDay> ListDays()
    {
        var today = TimeZoneInfo.ConvertTime(DateTimeOffset.UtcNow, Queries.Venue.TimeZone).Date;
        for (var daysAhead = 0; daysAhead < DaysShown; daysAhead++)
        {
            var date = today.AddDays(daysAhead);
            yield return new AgendaDay(date, [.. _startsByDate[date]])
            {
                Closures = [.. Closure.On(Queries.Venue, DateOnly.FromDateTime(date))],
            };
        }
    }
}
