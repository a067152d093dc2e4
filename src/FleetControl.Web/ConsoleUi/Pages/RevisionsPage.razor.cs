using FleetControl.Actors.View;
using FleetControl.Application.Revisions;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Pages;

/// <summary>The revisions of the venue's files, to compare and to put back.</summary>
public partial class RevisionsPage
{
    private const int MaxSetAsideShown = 3;

    private readonly ReloadThrottle _throttle = new(TimeProvider.System);
    private List<RevisionDto> _revisions = [];
    private List<string> _setAside = [];
    private List<string> _problems = [];
    private OpenDetail? _open;
    private string? _done;

    private enum Detail
    {
        Changes,
        Since,
        PutBack,
    }

    [Inject]
    private RevisionHistory History { get; set; } = null!;

    [Inject]
    private RevisionSync Sync { get; set; } = null!;

    [Inject]
    private SetAsideFiles SetAside { get; set; } = null!;

    /// <summary>A revision is stored a moment after its edit shows, so no change in the view announces it.</summary>
    private protected override TimeSpan IdleRedrawInterval => TimeSpan.FromSeconds(1);

    private protected override async Task LoadAsync(IReadOnlyCollection<Topic>? changed)
    {
        _throttle.NoteChange();
        if (Session.Has(Role.Admin) && _throttle.TryBeginReload())
        {
            await ReloadAsync();
        }
    }

    private static string Caption(OpenDetail open) =>
        open.Detail switch
        {
            Detail.Changes => $"What revision {open.Number} changed:",
            Detail.Since => $"What has changed since revision {open.Number}:",
            _ => $"Putting back revision {open.Number} undoes these changes, at once:",
        };

    private async Task ReloadAsync()
    {
        _revisions = await History.ListAsync();
        _setAside = [.. SetAside.List().Take(MaxSetAsideShown)];
    }

    private bool IsLatest(RevisionDto revision) => revision.Number == _revisions[0].Number;

    private bool MayPutBack(RevisionDto revision) =>
        Session.MayEdit(Role.Admin) && (!IsLatest(revision) || !View.VenueProblems.IsEmpty);

    private bool Shows(RevisionDto revision, Detail detail) =>
        _open?.Number == revision.Number && _open.Detail == detail;

    private string IsOpen(RevisionDto revision, Detail detail) => Shows(revision, detail) ? "true" : "false";

    private string Describe(RevisionDto revision)
    {
        var text = $"{Session.FormatTime(revision.At, TimeFormats.DayAndSecond)}, by {revision.By}";
        return IsLatest(revision) ? $"{text} (the latest)" : text;
    }

    private void Close()
    {
        _open = null;
        _problems = [];
        _done = null;
    }

    private async Task ToggleAsync(RevisionDto revision, Detail detail)
    {
        var wasOpen = Shows(revision, detail);
        Close();
        if (!wasOpen)
        {
            await Session.ExecuteAsync(_ => OpenAsync(revision.Number, detail), Role.Admin);
        }
    }

    private async Task OpenAsync(long number, Detail detail)
    {
        var comparison = await Task.Run(() =>
            detail == Detail.Changes ? History.CompareWithPreviousAsync(number) : History.CompareWithNowAsync(number)
        );
        _open = new OpenDetail(number, detail, comparison);
    }

    private Task PutBackAsync(RevisionDto revision) =>
        Session.ExecuteAsync(caller => PutBackOrShowProblemsAsync(revision.Number, caller), Role.Admin);

    private async Task PutBackOrShowProblemsAsync(long number, Caller caller)
    {
        try
        {
            await History.PutBackAsync(number, caller);
            Close();
            _done = $"Revision {number} is back, and in effect.";
            await ReloadAsync();
        }
        catch (InputException refusal)
        {
            _problems = [.. refusal.Problems.Select(problem => problem.ToString())];
        }
    }

    private sealed record OpenDetail(long Number, Detail Detail, ComparisonDto Comparison);
}
