using FleetControl.Application;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Web.ConsoleUi.ViewModels;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>The table of a device's settings, with a control to change each.</summary>
public partial class SettingControls
{
    /// <summary>What has been typed or chosen in each setting's form, by the setting's name.</summary>
    private readonly Dictionary<string, string> _entries = [];

    [Parameter]
    public string DeviceId { get; set; } = "";

    [Inject]
    private FleetCommands Commands { get; set; } = null!;

    private protected override TimeSpan IdleRedrawInterval => TimeSpan.FromSeconds(1);

    private IEnumerable<SettingRow> ListRows(DeviceSpec device)
    {
        var status = View[device.Id];
        var labelled = device.WithLabelsOf(status);
        return device.Profile.Settings.Select(setting => new SettingRow(labelled, setting, status));
    }

    private void RememberEntry(SettingRow row, ChangeEventArgs entry) => _entries[row.Name] = $"{entry.Value}";

    private Task SubmitEntryAsync(SettingRow row) => SetAsync(row, _entries.GetValueOrDefault(row.Name, ""));

    private Task UnsetAsync(SettingRow row) => SetAsync(row, value: null);

    private Task SetAsync(SettingRow row, string? value)
    {
        KeyValuePair<string, string?>[] settings = [new(row.Name, value is null ? null : row.InWords(value))];
        return Session.StartRunAsync(caller => Commands.SetAsync(Selection.Of(row.Device), settings, caller));
    }
}
