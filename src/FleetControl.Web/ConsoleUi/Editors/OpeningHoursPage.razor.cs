using System.Text.Json.Nodes;
using FleetControl.Application.Editing;
using FleetControl.Contracts;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>The days and times at which the venue opens and closes.</summary>
public partial class OpeningHoursPage
{
    private OpeningHours _hours = null!;
    private List<string> _scheduleWords = [];

    private protected override Role RequiredRole => Role.Operator;

    private protected override void Load()
    {
        var opening = Entries.Find(EntryKind.Job, OpeningHours.OpeningJob);
        var closing = Entries.Find(EntryKind.Job, OpeningHours.ClosingJob);
        _hours = new OpeningHours(opening, closing, Queries.Venue);
        DescribeSchedules(Queries.Venue);
    }

    private protected override IReadOnlyList<EntryChange> CreateChanges() => _hours.CreateChanges();

    private protected override string? FindOwnProblem() => _hours.FindProblem();

    private protected override void OnChecked(EditCheck check) => DescribeSchedules(check.Venue);

    private protected override bool IsOwnFile(string fileName) =>
        fileName.StartsWith("jobs.", StringComparison.OrdinalIgnoreCase);

    private void DescribeSchedules(Venue? venue)
    {
        Job?[] jobs = [venue?.FindJob(OpeningHours.OpeningJob), venue?.FindJob(OpeningHours.ClosingJob)];
        _scheduleWords =
        [
            .. jobs.OfType<Job>().Select(job => $"The job {job.Name} runs {ScheduleWords.Describe(job.Schedule)}."),
        ];
    }

    private Task SetSceneAsync(JsonObject job, string scene) => ChangeAsync(() => OpeningHours.SetScene(job, scene));
}
