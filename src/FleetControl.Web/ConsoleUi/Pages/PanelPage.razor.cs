using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Runs;
using FleetControl.Web.ConsoleUi.ViewModels;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Pages;

/// <summary>A large button for each scene, with how its latest recall from here has ended.</summary>
public partial class PanelPage
{
    private readonly Dictionary<string, Run> _recallsByScene = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Null until they are loaded.</summary>
    private List<PanelButton>? _buttons;

    [Inject]
    private FleetCommands Commands { get; set; } = null!;

    private protected override async Task LoadAsync(IReadOnlyCollection<Topic>? changed)
    {
        // A page that was loaded again still shows how its token's recalls have ended.
        var tokenName = Session.Token?.Name;
        foreach (var run in View.Runs.Where(run => run.Scene is not null && run.By == tokenName))
        {
            Remember(run);
        }

        foreach (var running in _recallsByScene.Values.Where(run => run.State == RunState.Running).ToList())
        {
            Remember(await Queries.FindRunAsync(running.Id) ?? running);
        }

        var scenes = await Queries.ScenesAsync();
        var seesAll = Session.Has(Role.Viewer);
        _buttons = [.. scenes.Select(ToButton).Where(button => seesAll || button.IsEnabled)];
    }

    private PanelButton ToButton(SceneDto scene) =>
        new(new SceneCard(scene), Session.MayRecall(scene.Name), _recallsByScene.GetValueOrDefault(scene.Name));

    private void Remember(Run run)
    {
        var known = _recallsByScene.GetValueOrDefault(run.Scene!);
        if (known is null || known.StartedAt <= run.StartedAt)
        {
            _recallsByScene[run.Scene!] = run;
        }
    }

    private Task RecallAsync(string name)
    {
        var parts = Queries.Venue.FindScene(name)?.Request.Parts ?? [];
        return Session.StartRecallAsync(name, caller => StartAsync(name, caller), Queries.PowerOffs(parts));
    }

    private async Task<Run> StartAsync(string name, Caller caller)
    {
        // The usual refusal would suggest the other scenes.
        if (Queries.Venue.FindScene(name) is null)
        {
            throw new InputException("This scene has just been removed.");
        }

        var run = await Commands.RecallAsync(name, caller);
        Remember(run);
        await LoadAsync(changed: null);
        return run;
    }
}
