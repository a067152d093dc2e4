using FleetControl.Application.Editing;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Venues;
using FleetControl.Web.ConsoleUi.ViewModels;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;

namespace FleetControl.Web.ConsoleUi.DeviceSetup;

/// <summary>Takes a spreadsheet, shows how it is understood, and imports it.</summary>
public partial class ImportPage
{
    private const int MaxShownRows = 200;
    private const int MaxMegabytes = 16;
    private const long MaxBytes = MaxMegabytes * 1024 * 1024;

    private static readonly (string Value, string Title)[] FieldOptions =
    [
        ("", "Leave out"),
        ("name", "Name"),
        ("make", "Make"),
        ("model", "Model"),
        ("link", "IP or COM port"),
        ("port", "Port"),
        ("groups", "Groups"),
        ("user", "User"),
        ("password", "Password"),
        ("id", "Id"),
        ("address", "ID on a daisy chain"),
        ("baud", "Baud rate"),
        ("parity", "Parity"),
        ("circuit", "Circuit"),
        ("kind", "Kind of equipment"),
    ];

    private ImportRequest? _request;
    private ImportPreview? _preview;
    private IReadOnlyList<string> _previewProblems = [];

    /// <summary>The request whose saving was refused. Its problems are shown until another takes its place.</summary>
    private ImportRequest? _refused;

    [Inject]
    private DeviceImports Imports { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private protected override Role RequiredRole => Role.Admin;

    private IReadOnlyList<string> AllProblems =>
        _refused is not null && ReferenceEquals(_refused, _request) ? Problems : _previewProblems;

    private bool CanImport => _preview is { Problems.IsEmpty: true } && !IsSaving;

    private bool HasBadRows => _preview?.Rows.Any(row => row.Action == ImportAction.Problem) == true;

    private IEnumerable<(string Value, string Title)> SheetOptions => _preview!.Sheets.Select(name => (name, name));

    /// <summary>Of a long sheet, those that someone has to look at are always among them.</summary>
    private IEnumerable<ImportRow> ShownRows =>
        _preview!
            .Rows.OrderByDescending(row => row.Action is ImportAction.Problem or ImportAction.Skip)
            .ThenBy(row => row.Notes.IsEmpty)
            .Take(MaxShownRows)
            .OrderBy(row => row.Line);

    private protected override Func<EditCheck> PrepareCheck()
    {
        var request = _request!;
        return () => Imports.Check(request);
    }

    private static Badge BadgeOf(ImportAction action) =>
        action switch
        {
            ImportAction.Add => new Badge("ok", "new"),
            ImportAction.Update => new Badge("ok", "updated"),
            ImportAction.Unchanged => new Badge("off", "unchanged"),
            ImportAction.Skip => new Badge("skipped", "left out"),
            _ => new Badge("offline", "problem"),
        };

    private static bool IsTaken(ImportRow row) => row.Action != ImportAction.Skip;

    private bool IsChoosable(ImportRow row) => IsTaken(row) || _request!.SkippedLines.Contains(row.Line);

    private async Task OpenAsync(InputFileChangeEventArgs change)
    {
        _request = null;
        _preview = null;
        _previewProblems = [];
        if (!MayEdit || change.FileCount != 1)
        {
            return;
        }

        if (change.File.Size > MaxBytes)
        {
            _previewProblems =
            [
                $"The file is larger than the limit of {MaxMegabytes} MB. Check that it is the right file.",
            ];
            return;
        }

        using var bytes = new MemoryStream();
        try
        {
            await using var upload = change.File.OpenReadStream(MaxBytes);
            await upload.CopyToAsync(bytes);
        }
        catch (Exception failure) when (failure is IOException or InvalidOperationException or TimeoutException)
        {
            _previewProblems = ["The file did not arrive. Choose it again."];
            return;
        }

        await ShowAsync(new ImportRequest(change.File.Name, bytes.ToArray()));
    }

    private Task ChooseSheetAsync(string name) =>
        ShowAsync(new ImportRequest(_request!.FileName, _request.Bytes) { Sheet = name });

    /// <summary>A field that was chosen for another column before goes to this one.</summary>
    private Task ChooseFieldAsync(ImportColumn column, string field)
    {
        var rivals = _request!.Columns.Where(choice => choice.Value == field && field is not ("" or "groups"));
        var columns = _request.Columns.RemoveRange(rivals.Select(choice => choice.Key));
        return ShowAsync(_request with { Columns = columns.SetItem(column.Letter, field) });
    }

    private Task ToggleAsync(ImportRow row) =>
        ShowAsync(_request! with { SkippedLines = _request.SkippedLines.SymmetricExcept([row.Line]) });

    private async Task ShowAsync(ImportRequest request)
    {
        _request = request;
        ImportPreview? preview = null;
        List<string> problems;
        try
        {
            preview = await Task.Run(() => Imports.Preview(request));
            problems = [.. preview.Problems.Select(problem => problem.ToString())];
        }
        catch (InputException refusal)
        {
            problems = [.. refusal.Problems.Select(problem => problem.ToString())];
        }

        if (ReferenceEquals(request, _request))
        {
            _preview = preview;
            _previewProblems = problems;
        }
    }

    private async Task ImportAsync()
    {
        if (_request is not { } request)
        {
            return;
        }

        if (await TrySaveAsync(caller => Imports.ImportAsync(request, caller)))
        {
            Navigation.NavigateTo("setup/devices");
            return;
        }

        _refused = request;
    }
}
