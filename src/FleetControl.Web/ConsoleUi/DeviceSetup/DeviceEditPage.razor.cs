using FleetControl.Application;
using FleetControl.Application.Editing;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.DeviceSetup;

/// <summary>Adds, changes, replaces or removes one device.</summary>
public partial class DeviceEditPage
{
    private const int MaxOptions = 1000;

    private static readonly (string Value, string Title)[] DriftOptions =
    [
        ("", "As in the rest of the venue"),
        ("report", "Is reported"),
        ("enforce", "Is put back"),
    ];

    private DeviceForm? _form;
    private string? _openedId;
    private string? _refusal;
    private bool _isReplacing;
    private bool _isRemoving;
    private List<(string Value, string Title)> _models = [];
    private List<string> _inputNames = [];

    /// <summary>Null for a new device.</summary>
    [Parameter]
    public string? Id { get; set; }

    [Inject]
    private DeviceEdits Devices { get; set; } = null!;

    [Inject]
    private FleetQueries Queries { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private protected override Role RequiredRole => Role.Admin;

    private string Title
    {
        get
        {
            if (Id is null)
            {
                return "Add a device";
            }

            var name = Queries.Venue.Fleet.Find(Id)?.Name ?? Id;
            return _isReplacing ? $"Replace {name} by a spare" : $"Edit {name}";
        }
    }

    private string PasswordHint =>
        _form?.Entry is { HasPassword: true } ? "One is saved. Leave this empty to keep it" : "If it asks for one";

    private IEnumerable<string> Rooms =>
        Queries.Venue.Fleet.Devices.SelectMany(device => device.Rooms).Distinct().Take(MaxOptions);

    private IEnumerable<(string Value, string Title)> CircuitOptions =>
        Queries.Venue.Circuits.Keys.Order().Select(name => (name, name)).Prepend(("", "None"));

    private IEnumerable<(string Value, string Title)> SpareOptions =>
        Queries
            .Venue.Fleet.Devices.Where(device => device.Id != _form?.Entry?.Id)
            .Take(MaxOptions)
            .Select(device => (device.Id, $"{device.Name}, which leaves its own place"))
            .Prepend(("", "A unit that is not in the list"));

    /// <summary>The page is given its parameters again whenever the frame around it is drawn.</summary>
    protected override void OnParametersSet()
    {
        if (_form is not null && Id == _openedId)
        {
            return;
        }

        _openedId = Id;
        _form = null;
        _isReplacing = false;
        _isRemoving = false;
        if (!MayEdit)
        {
            _refusal = "A rehearsal cannot be edited. Edit the device in the venue's own console.";
            return;
        }

        try
        {
            _models = DeviceForm.ToOptions(Devices.ListModels());
            _inputNames =
            [
                .. Queries.Venue.Fleet.Devices.SelectMany(device => device.InputNames.Keys).Distinct().Order(),
            ];
            _form = new DeviceForm(Id is null ? null : Devices.Get(Id));
        }
        catch (InputException refusal)
        {
            _refusal = refusal.Message;
        }
    }

    private protected override Func<EditCheck> PrepareCheck()
    {
        var change = _form!.ToChange();

        // A new device is not told that it lacks a link while its name is still being typed.
        var isBegun = Id is not null || _form["link"].Length > 0;
        return () => isBegun ? Devices.Check(change) : new EditCheck(Venue: null, Problems: []);
    }

    private protected override bool IsOwnFile(string fileName) => DeviceForm.IsDeviceList(fileName);

    private Task SetAsync(string column, string text) => ChangeAsync(() => _form![column] = text);

    private Task SaveAsync() => SaveAndLeaveAsync(_form!.ToChange());

    private Task RemoveAsync() => SaveAndLeaveAsync(_form!.ToChange() with { Cells = null });

    private async Task SaveAndLeaveAsync(DeviceChange change)
    {
        _isRemoving = false;
        if (!IsSaving && await TrySaveAsync(caller => Devices.SaveAsync(caller, change)))
        {
            Navigation.NavigateTo("setup/devices");
        }
    }
}
