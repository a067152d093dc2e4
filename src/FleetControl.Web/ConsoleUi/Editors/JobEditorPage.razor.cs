using System.Globalization;
using System.Text.Json.Nodes;
using FleetControl.Application.Editing;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;
using FleetControl.Web.ConsoleUi.Forms;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>Builds or changes one job.</summary>
public partial class JobEditorPage
{
    private const string StepsKey = "steps";
    private const string EventsKey = "events";
    private const int MaxNextStarts = 3;

    private string? _scheduleWords;
    private string? _nextStarts;

    private protected override EntryKind Kind => EntryKind.Job;

    private protected override string ListPath => "schedule";

    private List<JsonObject> Steps => [.. EntryJson.ToItems(Body.Find(StepsKey)).OfType<JsonObject>()];

    private List<JsonObject> Triggers => [.. EntryJson.ToItems(Body.Find(EventsKey)).OfType<JsonObject>()];

    private IEnumerable<string> CalendarNames => Queries.Venue.Calendars.Select(source => source.Name);

    [Inject]
    private TimeProvider Clock { get; set; } = null!;

    private protected override JsonObject CreateNewBody() => new() { [StepsKey] = new JsonArray(CreateStep()) };

    private protected override void Load()
    {
        base.Load();
        DescribeSchedule(Queries.Venue);
    }

    private protected override string? FindOwnProblem() =>
        Body.Has("time") && Body.GetTexts("days") is [] && Body.Has("days") ? "Tick at least one day." : null;

    private protected override void OnChecked(EditCheck check) => DescribeSchedule(check.Venue);

    private void DescribeSchedule(Venue? venue)
    {
        var planned = venue is null ? null : CalendarPlanner.Apply(venue, Queries.Venue.CalendarStates);
        var schedule = planned?.FindJob(Name.Trim())?.Schedule;
        _scheduleWords = schedule is null ? null : $"Runs {ScheduleWords.Describe(schedule)}.";
        _nextStarts = schedule is { Triggers.IsEmpty: false } ? DescribeNextStarts(schedule) : null;
    }

    /// <summary>Shows, before the job is saved, whether its words find the events that are meant.</summary>
    private string DescribeNextStarts(Schedule schedule)
    {
        var starts = schedule.StartsBetween(Clock.GetUtcNow(), DateTimeOffset.MaxValue).Take(MaxNextStarts).ToList();
        return starts.Count == 0 ? "No coming event matches." : $"Next: {string.Join("; ", starts.Select(Describe))}.";

        string Describe(DateTimeOffset start)
        {
            var time = start.ToString($"{TimeFormats.Day}, {TimeFormats.Minute}", CultureInfo.InvariantCulture);
            return schedule.EventStarts.Find(start) is { } ofEvent ? $"{time} for {ofEvent.Event.Title}" : time;
        }
    }

    private JsonObject CreateStep() => new() { ["recall"] = Queries.Venue.Scenes.FirstOrDefault()?.Name ?? "" };

    /// <summary>The days are hidden while there is no time, and mean nothing then.</summary>
    private protected override IReadOnlyList<EntryChange> CreateChanges()
    {
        var changes = base.CreateChanges();
        if (!Body.Has("time"))
        {
            changes[0].Body!.AsObject().Set("days", null);
        }

        return changes;
    }

    private Task DropCronAsync() => ChangeAsync(() => Body.Set("cron", null));

    private Task AddTriggerAsync()
    {
        var trigger = new JsonObject { ["calendar"] = CalendarNames.FirstOrDefault(), ["before"] = "30 minutes" };
        return ChangeAsync(() => Body.OpenList(EventsKey).Add(trigger));
    }

    private Task RemoveTriggerAsync(JsonObject trigger) =>
        ChangeAsync(() =>
        {
            if (Triggers.Count == 1)
            {
                Body.Set(EventsKey, null);
                return;
            }

            Body.OpenList(EventsKey).Remove(trigger);
        });

    private Task AddStepAsync() => ChangeAsync(() => Body.OpenList(StepsKey).Add(CreateStep()));

    private Task RemoveStepAsync(JsonObject step)
    {
        var index = Steps.IndexOf(step);
        return ChangeAsync(() => Body.OpenList(StepsKey).RemoveAt(index));
    }

    private Task MoveUpAsync(JsonObject step)
    {
        var steps = Body.OpenList(StepsKey);
        var index = steps.IndexOf(step);
        steps.RemoveAt(index);
        steps.Insert(index - 1, step);
        return CheckSoonAsync();
    }
}
