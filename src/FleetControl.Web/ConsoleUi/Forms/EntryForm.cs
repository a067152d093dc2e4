using FleetControl.Application;
using FleetControl.Application.Editing;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Forms;

/// <summary>A form over entries of the YAML files. It is public only because Razor makes every component so.</summary>
public abstract class EntryForm : EditorComponent
{
    [Inject]
    private protected EntryEdits Entries { get; set; } = null!;

    [Inject]
    private protected FleetQueries Queries { get; set; } = null!;

    /// <summary>False for someone who may not edit, and if the entries cannot be read.</summary>
    private protected bool IsLoaded { get; private set; }

    protected override void OnInitialized() => Reload();

    /// <summary>Fills the form from the files.</summary>
    private protected abstract void Load();

    /// <summary>Each with a body of its own, which later typing does not change.</summary>
    private protected abstract IReadOnlyList<EntryChange> CreateChanges();

    /// <summary>A slip that the files could hold, or that their check would explain in their own terms.</summary>
    private protected virtual string? FindOwnProblem() => null;

    private protected virtual void OnSaved() => Reload();

    private protected override Func<EditCheck> PrepareCheck()
    {
        if (FindOwnProblem() is { } problem)
        {
            return () => new EditCheck(Venue: null, [new Problem(null, problem)]);
        }

        var changes = CreateChanges();
        return () => Entries.Check(changes);
    }

    private protected void Reload()
    {
        IsLoaded = false;
        if (!MayEdit)
        {
            return;
        }

        try
        {
            Load();
            IsLoaded = true;
        }
        catch (InputException refusal)
        {
            ShowProblems(refusal.Problems);
        }
    }

    private protected Task SaveAsync() => FindOwnProblem() is null ? SaveAsync(CreateChanges()) : CheckNowAsync();

    private protected async Task SaveAsync(IReadOnlyList<EntryChange> changes)
    {
        if (await TrySaveAsync(caller => Entries.SaveAsync(caller, changes)))
        {
            OnSaved();
        }
    }
}
