using System.Text.Json.Nodes;
using FleetControl.Application;
using FleetControl.Domain.Fleets;
using FleetControl.Web.ConsoleUi.Forms;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Connections;

/// <summary>One cue of a lighting desk.</summary>
public partial class DmxCueFields
{
    private const string SceneKey = "scene";
    private const string JobKey = "job";
    private const string ShutterKey = "shutter";

    private static readonly string[] KeysOfDeeds = [SceneKey, JobKey, ShutterKey, "select", "except"];

    /// <summary>Each is the key of a name, or a value of <c>shutter</c>.</summary>
    private static readonly (string Value, string Title)[] Deeds =
    [
        (SceneKey, "Recall a scene"),
        (JobKey, "Run a job"),
        ("follow", "Open shutters when up, close when down"),
        ("open", "Open shutters"),
        ("closed", "Close shutters"),
    ];

    [Parameter]
    [EditorRequired]
    public JsonObject Cue { get; set; } = [];

    [Parameter]
    public EventCallback OnChanged { get; set; }

    [Parameter]
    public EventCallback OnRemoved { get; set; }

    [Inject]
    private FleetQueries Queries { get; set; } = null!;

    private string Deed
    {
        get
        {
            if (Cue.Has(ShutterKey))
            {
                return Cue.GetText(ShutterKey).ToLowerInvariant();
            }

            return Cue.Has(JobKey) ? JobKey : SceneKey;
        }
    }

    private IEnumerable<(string Value, string Title)> Names
    {
        get
        {
            var venue = Queries.Venue;
            var names = Deed == JobKey ? venue.Jobs.Select(job => job.Name) : venue.Scenes.Select(scene => scene.Name);
            return names.Select(name => (name, name)).Prepend(("", $"Choose a {Deed}"));
        }
    }

    internal static bool IsUnfinished(JsonObject cue)
    {
        var hasSubject = cue.GetText(SceneKey).Length > 0 || cue.GetText(JobKey).Length > 0 || cue.Has("select");
        return cue.GetText("channel").Length == 0 || !hasSubject;
    }

    /// <summary>An empty text keeps its key, which says what kind of cue this is.</summary>
    private Task SetAsync(string key, string text)
    {
        Cue.Set(key, text);
        return OnChanged.InvokeAsync();
    }

    private Task SetDeedAsync(string deed)
    {
        if (deed is SceneKey or JobKey)
        {
            ClearDeed();
            return SetAsync(deed, "");
        }

        if (!Cue.Has(ShutterKey))
        {
            ClearDeed();
            Cue.SetText("select", Fleet.All);
        }

        return SetAsync(ShutterKey, deed);
    }

    private void ClearDeed()
    {
        foreach (var key in KeysOfDeeds)
        {
            Cue.Set(key, null);
        }
    }
}
