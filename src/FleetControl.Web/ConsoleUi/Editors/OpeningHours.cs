using System.Text.Json.Nodes;
using FleetControl.Application.Editing;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;
using FleetControl.Web.ConsoleUi.Forms;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>
/// Opening hours are two ordinary jobs, and a scene that switches everything off if there is none yet.
/// </summary>
internal sealed class OpeningHours
{
    public const string OpeningJob = "opening";
    public const string ClosingJob = "closing";

    private const string OffScene = "closed";
    private const string RecallKey = "recall";
    private const string StepsKey = "steps";

    private readonly string _openingVersion;
    private readonly string _closingVersion;
    private readonly Venue _venue;

    public OpeningHours(Entry opening, Entry closing, Venue venue)
    {
        _openingVersion = opening.Version;
        _closingVersion = closing.Version;
        _venue = venue;
        var firstScene = venue.Scenes.FirstOrDefault(scene => scene.Name != OffScene)?.Name ?? "";
        Opening = opening.Body as JsonObject ?? CreateJob(firstScene, late: "2 hours");
        Closing = closing.Body as JsonObject ?? CreateJob(OffScene, late: "12 hours");
        if (closing.Body is null)
        {
            ClosesEveryDay = true;
        }
    }

    public JsonObject Opening { get; }

    public JsonObject Closing { get; }

    /// <summary>Also when the venue has not opened, in case someone has switched on.</summary>
    public bool ClosesEveryDay
    {
        get => Closing.GetFlag("when-closed");
        set => Closing.SetFlag("when-closed", value);
    }

    /// <summary>Saving puts the days and times in its place.</summary>
    public bool HasCronLine => Opening.Has("cron") || Closing.Has("cron");

    public IEnumerable<(string Value, string Title)> Scenes
    {
        get
        {
            var scenes = _venue.Scenes.Select(scene => (scene.Name, scene.Name));
            return NeedsOffScene ? scenes.Append((OffScene, $"{OffScene} (new: everything off)")) : scenes;
        }
    }

    private bool ClosesAfterMidnight => FirstTimeOf(Closing) < FirstTimeOf(Opening);

    private bool NeedsOffScene => _venue.FindScene(OffScene) is null;

    public static string GetScene(JsonObject job) => FindRecall(job)?.GetText(RecallKey) ?? "";

    /// <summary>The job's other steps stay.</summary>
    public static void SetScene(JsonObject job, string scene)
    {
        if (FindRecall(job) is { } step)
        {
            step.Set(RecallKey, scene);
            return;
        }

        job.OpenList(StepsKey).Add(new JsonObject { [RecallKey] = scene });
    }

    public string? FindProblem()
    {
        if (GetScene(Opening).Length == 0)
        {
            return "Choose a scene for opening. If there is none yet, make one under Scenes.";
        }

        if (JobDays.Read(Opening).Count == 0)
        {
            return "Tick at least one day.";
        }

        // "6:00" is six in the morning, but as a closing time it mostly means six in the evening.
        var closesAt = Closing.GetTexts("time").FirstOrDefault() ?? "";
        var saysWhichHalf = closesAt.StartsWith('0') || closesAt.Any(char.IsLetter);
        if (ClosesAfterMidnight && !saysWhichHalf)
        {
            return $"It would close before it opens. Write {closesAt}pm, or {closesAt}am if that is after midnight.";
        }

        return null;
    }

    public IReadOnlyList<EntryChange> CreateChanges()
    {
        var closing = ToBody(Closing, ListClosingDays());
        List<EntryChange> changes =
        [
            new(EntryKind.Job, OpeningJob, ToBody(Opening, JobDays.Read(Opening)), _openingVersion),
            new(EntryKind.Job, ClosingJob, closing, _closingVersion),
        ];
        if (NeedsOffScene && (GetScene(Closing) == OffScene || GetScene(Opening) == OffScene))
        {
            changes.Insert(0, new EntryChange(EntryKind.Scene, OffScene, CreateOffScene(), EntryVersion.Absent));
        }

        return changes;
    }

    private static JsonObject CreateJob(string scene, string late) =>
        new() { ["late"] = late, [StepsKey] = new JsonArray(new JsonObject { [RecallKey] = scene }) };

    private static JsonObject CreateOffScene()
    {
        var target = new JsonObject
        {
            ["select"] = Fleet.All,
            ["set"] = new JsonObject { [Names.Power] = Value.Off.Text },
        };
        return new JsonObject { ["description"] = "Everything off", ["targets"] = new JsonArray(target) };
    }

    private static JsonObject? FindRecall(JsonObject job) =>
        EntryJson.ToItems(job.Find(StepsKey)).OfType<JsonObject>().FirstOrDefault(step => step.Has(RecallKey));

    /// <summary>A job that is given no time keeps the schedule that it has.</summary>
    private static JsonObject ToBody(JsonObject job, HashSet<DayOfWeek> days)
    {
        var body = job.DeepClone().AsObject();
        if (!body.Has("time"))
        {
            body.Set("days", null);
            return body;
        }

        body.Set("cron", null);
        JobDays.Write(body, days);

        // In a new entry the steps read best at the end. One that is in the file keeps its order.
        var steps = body.Find(StepsKey);
        body.Set(StepsKey, null);
        body.Set(StepsKey, steps);
        return body;
    }

    private static TimeOnly? FirstTimeOf(JsonObject job) =>
        job.GetTexts("time").Select(TimesOfDay.Parse).FirstOrDefault();

    private HashSet<DayOfWeek> ListClosingDays()
    {
        if (ClosesEveryDay)
        {
            return [.. JobDays.Week];
        }

        var days = JobDays.Read(Opening);
        return ClosesAfterMidnight ? [.. days.Select(day => (DayOfWeek)(((int)day + 1) % JobDays.Week.Length))] : days;
    }
}
