using FleetControl.Application.Editing;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Forms;

/// <summary>
/// A form that edits the venue: it is checked while someone types, and keeps what they typed if it cannot be saved. It
/// is public only because Razor makes every component so.
/// </summary>
public abstract class EditorComponent : ComponentBase
{
    private static readonly TimeSpan TypingPause = TimeSpan.FromMilliseconds(250);

    /// <summary>Counts up at each change, so that the check of an earlier one is dropped.</summary>
    private int _changeCount;

    [Inject]
    private protected ConsoleSession Session { get; set; } = null!;

    private protected IReadOnlyList<string> Problems { get; private set; } = [];

    private protected bool IsSaving { get; private set; }

    /// <summary>Nothing has changed since it was saved.</summary>
    private protected bool IsSaved { get; private set; }

    private protected abstract Role RequiredRole { get; }

    private protected bool MayEdit => Session.MayEdit(RequiredRole);

    /// <summary>
    /// Takes a copy of what the form holds, and returns the check of it, which runs on another thread.
    /// </summary>
    private protected abstract Func<EditCheck> PrepareCheck();

    /// <summary>Is shown the latest check, as for a preview.</summary>
    private protected virtual void OnChecked(EditCheck check) { }

    /// <summary>The file and line are left out where they mean this form.</summary>
    private protected virtual bool IsOwnFile(string fileName) => false;

    private protected void ShowProblems(IEnumerable<Problem> problems) =>
        Problems = [.. problems.Select(Describe).Distinct()];

    private protected Task ChangeAsync(Action change)
    {
        change();
        return CheckSoonAsync();
    }

    private protected async Task CheckSoonAsync()
    {
        IsSaved = false;
        _changeCount++;
        var ownChange = _changeCount;
        await Task.Delay(TypingPause);
        if (ownChange == _changeCount && MayEdit)
        {
            await CheckNowAsync();
        }
    }

    /// <returns>Null if the form has changed meanwhile.</returns>
    private protected async Task<EditCheck?> CheckNowAsync()
    {
        _changeCount++;
        var ownChange = _changeCount;
        var check = await Task.Run(PrepareCheck());
        if (ownChange != _changeCount)
        {
            return null;
        }

        ShowProblems(check.Problems);
        OnChecked(check);
        return check;
    }

    /// <returns>False if it was refused. The form then shows why.</returns>
    private protected async Task<bool> TrySaveAsync(Func<Caller, Task> save)
    {
        _changeCount++;
        IsSaving = true;
        IsSaved = false;
        try
        {
            await Session.ExecuteAsync(caller => SaveOrShowProblemsAsync(save, caller), RequiredRole);
            return IsSaved;
        }
        finally
        {
            IsSaving = false;
        }
    }

    private async Task SaveOrShowProblemsAsync(Func<Caller, Task> save, Caller caller)
    {
        try
        {
            await save(caller);
            Problems = [];
            IsSaved = true;
        }
        catch (InputException refusal)
        {
            ShowProblems(refusal.Problems);
        }
        catch (ConflictException conflict)
        {
            Problems = [conflict.Message];
        }
    }

    private string Describe(Problem problem) =>
        problem.Location is { } location && IsOwnFile(location.File) ? problem.Message : problem.ToString();
}
