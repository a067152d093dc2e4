using System.Text.Json.Nodes;
using FleetControl.Application.Editing;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;
using FleetControl.Web.ConsoleUi.Forms;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>Builds or changes one job.</summary>
public partial class JobEditorPage
{
    private const string StepsKey = "steps";

    private string? _scheduleWords;

    private protected override EntryKind Kind => EntryKind.Job;

    private protected override string ListPath => "schedule";

    private List<JsonObject> Steps => [.. EntryJson.ToItems(Body.Find(StepsKey)).OfType<JsonObject>()];

    private protected override JsonObject CreateNewBody() => new() { [StepsKey] = new JsonArray(CreateStep()) };

    private protected override void Load()
    {
        base.Load();
        DescribeSchedule(Queries.Venue);
    }

    private protected override string? FindOwnProblem() =>
        Body.Has("time") && Body.GetTexts("days") is [] && Body.Has("days") ? "Tick at least one day." : null;

    private protected override void OnChecked(EditCheck check) => DescribeSchedule(check.Venue);

    private void DescribeSchedule(Venue? venue) =>
        _scheduleWords = venue?.FindJob(Name.Trim()) is { } job
            ? $"Runs {ScheduleWords.Describe(job.Schedule)}."
            : null;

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
