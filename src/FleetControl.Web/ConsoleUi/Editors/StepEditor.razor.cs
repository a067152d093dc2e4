using System.Text.Json.Nodes;
using FleetControl.Application;
using FleetControl.Domain.Fleets;
using FleetControl.Web.ConsoleUi.Forms;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>One step of a job.</summary>
public partial class StepEditor
{
    private const string SelectKey = "select";

    private static readonly (string Value, string Title)[] Verbs =
    [
        ("recall", "Recall a scene"),
        ("wait", "Wait"),
        ("set", "Change settings"),
        ("do", "Do an action"),
        ("until", "Wait until"),
        ("check", "Check"),
    ];

    [Parameter]
    [EditorRequired]
    public JsonObject Step { get; set; } = [];

    [Parameter]
    [EditorRequired]
    public string Label { get; set; } = "";

    /// <summary>The job's own selectors, which count where the step has none.</summary>
    [Parameter]
    public IReadOnlyList<string> JobSelect { get; set; } = [];

    [Parameter]
    public EventCallback OnChanged { get; set; }

    /// <summary>The buttons that move and remove it.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    [Inject]
    private FleetQueries Queries { get; set; } = null!;

    private string Verb => Verbs.Select(verb => verb.Value).FirstOrDefault(Step.Has) ?? Verbs[0].Value;

    private IReadOnlyList<string> Select => Step.Has(SelectKey) ? Step.GetTexts(SelectKey) : JobSelect;

    private bool ShowsDevices => Step.Has(SelectKey) || Verb is not ("recall" or "wait");

    private string DevicesLabel => JobSelect.Count == 0 ? "Devices" : "Devices, if not those of the job";

    private IEnumerable<(string Value, string Title)> Scenes =>
        Queries.Venue.Scenes.Select(scene => (scene.Name, scene.Name));

    private IEnumerable<(string Value, string Title)> Actions =>
        PickerOptions
            .For(Queries.Venue.Fleet, Select, except: [])
            .Actions.Select(name => (name, PickerOptions.TitleOf(name)));

    private Task SetVerbAsync(string verb)
    {
        Step.Clear();
        Step[verb] = verb switch
        {
            "recall" => Queries.Venue.Scenes.FirstOrDefault()?.Name ?? "",
            "wait" => "1 minute",
            "do" => "",
            _ => new JsonObject(),
        };
        if (ShowsDevices && JobSelect.Count == 0)
        {
            Step[SelectKey] = Fleet.All;
        }

        return OnChanged.InvokeAsync();
    }

    /// <summary>The key stays while the text is empty, as it says what kind of step this is.</summary>
    private Task SetArgumentAsync(string text)
    {
        Step.Set(Verb, text);
        return OnChanged.InvokeAsync();
    }

    private Task SetTimeoutAsync(string text)
    {
        Step.SetText("timeout", text);
        return OnChanged.InvokeAsync();
    }
}
