using FleetControl.Application;
using FleetControl.Application.Editing;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.DeviceSetup;

/// <summary>Scans a range of addresses, and adds the devices that are ticked.</summary>
public sealed partial class ScanPage
{
    private readonly CancellationTokenSource _leaving = new();
    private string _range = "";
    private string _ports = "";
    private string _status = "";
    private bool _isScanning;
    private List<FoundRow> _found = [];
    private List<(string Value, string Title)> _models = [];

    [Inject]
    private IDeviceScanner Scanner { get; set; } = null!;

    [Inject]
    private DeviceEdits Devices { get; set; } = null!;

    [Inject]
    private FleetQueries Queries { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private protected override Role RequiredRole => Role.Admin;

    private int TakenCount => _found.Count(row => row.IsTaken);

    public void Dispose()
    {
        _leaving.Cancel();
        _leaving.Dispose();
    }

    private protected override Func<EditCheck> PrepareCheck()
    {
        var changes = ListChanges();
        return () => Devices.Check(changes);
    }

    private protected override bool IsOwnFile(string fileName) => DeviceForm.IsDeviceList(fileName);

    private List<DeviceChange> ListChanges() => [.. _found.Where(row => row.IsTaken).Select(row => row.ToChange())];

    private async Task ScanAsync()
    {
        if (!MayEdit || _isScanning)
        {
            return;
        }

        _isScanning = true;
        _found = [];
        _status = "Scanning. A range of 254 addresses takes about a quarter of a minute.";
        try
        {
            var devices = await Scanner.ScanAsync(_range, _ports, _leaving.Token);
            _models = DeviceForm.ToOptions(Devices.ListModels());
            _found = devices.ConvertAll(device => new FoundRow(device, Queries.Venue.Fleet));
            _status =
                devices.Count > 0
                    ? $"Found {Wording.Count(devices.Count, "device")}."
                    : "Nothing answered. Check the range, and that network control is switched on in each projector. "
                        + "A device on a serial line cannot be found: add it by hand.";
        }
        catch (Exception refusal) when (refusal is InputException or ConflictException)
        {
            _status = refusal.Message;
        }
        finally
        {
            _isScanning = false;
        }
    }

    private async Task AddAsync()
    {
        if (await TrySaveAsync(caller => Devices.SaveAsync(caller, ListChanges())))
        {
            Navigation.NavigateTo("setup/devices");
        }
    }
}
