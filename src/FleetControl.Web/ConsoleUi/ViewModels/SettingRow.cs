using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>One setting of a device: its desired and observed values, and what it can be changed to.</summary>
internal sealed class SettingRow(DeviceSpec device, Parameter setting, DeviceStatus status)
{
    private const string NoValue = "–";
    private const int MaxButtons = 3;

    public DeviceSpec Device => device;

    public string Name => setting.Name;

    public string Desired => status.Desired.ValueOf(Name) is { } value ? TitleOf(value) : NoValue;

    /// <summary>Null if no value is desired.</summary>
    public SettingStatus? Status => status.Settings.GetValueOrDefault(Name);

    public Badge? Badge => Status is { } known ? ViewModels.Badge.Of(known.State, known.Reason) : null;

    public string? Reason =>
        Status?.Reason is { } reason ? ScreenWords.ReasonOf(Name, reason, device.WithInputTitles) : null;

    public bool HasDrifted => Status?.State == SettingState.Drifted;

    public string Observed =>
        status[Name] is { } value ? TitleOf(value) : DisplayText.DescribeUnknown(status, Name) ?? NoValue;

    public string Age => DisplayText.AgeOf(status, Name);

    /// <summary>Why the device would not take a new value now. Null if it would.</summary>
    public string? DisabledReason { get; } = status.FindReasonAgainst(setting.Write!);

    public bool IsDisabled => DisabledReason is not null;

    /// <summary>The values of a setting that has so few that each gets a button. Null for any other.</summary>
    public ImmutableArray<Value>? ButtonValues =>
        setting.Values is Choices { Values.Length: <= MaxButtons } choices ? choices.Values : null;

    /// <summary>Null unless the setting is a number.</summary>
    public WholeNumbers? Range => setting.Values as WholeNumbers;

    public string TitleOf(Value value) => device.TitleOf(Name, value);

    public string AriaPressed(Value value) => DisplayText.AriaBool(status[Name] == value);

    /// <summary>The values of a drop-down list. A device that lists its inputs is offered only those.</summary>
    public IEnumerable<Value> ListOptions() =>
        OfferedInputs.FindFitted(setting, status) ?? ((Choices)setting.Values).Values;

    /// <summary>A value in the words that a run is named by, unless those would mean another on this device.</summary>
    public string InWords(string text)
    {
        if (device.ParseValue(setting, text) is not { } value)
        {
            return text;
        }

        var title = Name == Names.Input ? device.OwnTitleOf(setting, value) : setting.TitleOf(value);
        return device.ParseValue(setting, title) == value ? title : text;
    }
}
