using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>The button for one of a device's actions.</summary>
/// <param name="DisabledReason">Why the device would not take the action now. Null if it would.</param>
internal sealed record ActionButton(string Name, string? DisabledReason)
{
    public bool IsDisabled => DisabledReason is not null;
}

/// <summary>A value that a device reports and that cannot be set.</summary>
internal sealed record ReadingRow(string Name, string Value, string? Unit, string Age);

/// <summary>What one drawing of the device page shows of a device's present state.</summary>
internal sealed class DeviceDetails
{
    private readonly DeviceStatus _status;

    public DeviceDetails(DeviceSpec spec, DeviceStatus status, DeviceDto description)
    {
        var (state, reason) = description.Summarize();

        _status = status;
        Spec = spec;
        State = state;
        Badge = Badge.Of(state, reason);
        Notice = FindNotice(state, reason, description);
        Hold = description.Hold;
        Drift = DriftNotice.Of([status]);
        SetAside = description.SetAside;
        Actions = ListActions(spec, status);
        Readings = ListReadings(spec, status);
    }

    public DeviceSpec Spec { get; }

    public DeviceSummaryState State { get; }

    public Badge Badge { get; }

    /// <summary>Why the device has a problem. Null otherwise.</summary>
    public string? Notice { get; }

    public List<ActionButton> Actions { get; }

    public List<ReadingRow> Readings { get; }

    /// <summary>Null unless it is held.</summary>
    public HoldDto? Hold { get; }

    /// <summary>Null unless a setting has drifted.</summary>
    public DriftNotice? Drift { get; }

    /// <summary>The desired values that its model cannot have.</summary>
    public IReadOnlyDictionary<string, Value> SetAside { get; }

    /// <summary>Null unless another unit answers in its place.</summary>
    public string? OtherUnit =>
        _status.Memory is { OtherSerial: { } other } memory
            ? $"Another unit answers here: serial number {other}, in place of {memory.Serial}."
            : null;

    public bool ReportsLampHours => Spec.Profile.Find(Names.LampHours) is not null;

    /// <summary>The id, the model, the link and the groups.</summary>
    public string Facts
    {
        get
        {
            var address = Spec.Address is null ? "" : $", address {Spec.Address}";
            var groups = string.Join(", ", Spec.Rooms);
            return $"{Spec.Id} · {Spec.Profile.Title} · {Spec.Link}{address} · {groups}";
        }
    }

    public string WhyActionsAreDisabled =>
        string.Join("; ", Actions.Select(action => action.DisabledReason).OfType<string>().Distinct());

    public string WhyNoReadings =>
        _status.Presence == Presence.Online
            ? "None has been read yet."
            : "Nothing is known while the device does not answer.";

    /// <summary>A hold and a drift have notices of their own, so only what the alerts add is said then.</summary>
    private static string? FindNotice(DeviceSummaryState state, string? reason, DeviceDto description)
    {
        if (state is DeviceSummaryState.Held or DeviceSummaryState.Drifted)
        {
            return description.Alerts.Count == 0 ? null : string.Join("; ", description.Alerts);
        }

        var isInOrder = state is DeviceSummaryState.Connecting or DeviceSummaryState.Pending or DeviceSummaryState.Ok;
        return isInOrder ? null : reason;
    }

    private static List<ActionButton> ListActions(DeviceSpec spec, DeviceStatus status) =>
        [
            .. spec.Profile.Actions.Select(action => new ActionButton(
                action.Name,
                status.FindReasonAgainst(action.Command)
            )),
        ];

    private static string Describe(DeviceSpec spec, Parameter reading, Value value)
    {
        if (reading.Name != OfferedInputs.FittedReading)
        {
            return value.Text;
        }

        var codes = value.Text.ToLowerInvariant().Split(' ');
        return string.Join(", ", codes.Select(code => spec.TitleOf(Names.Input, Value.Word(code))));
    }

    private static List<ReadingRow> ListReadings(DeviceSpec spec, DeviceStatus status)
    {
        var rows = new List<ReadingRow>();
        foreach (var parameter in spec.Profile.Parameters)
        {
            // The names are shown in the list of inputs.
            var isReadOnly = parameter.Write is null && parameter.Name != LabelsReading.Name;
            if (isReadOnly && status[parameter.Name] is { } value)
            {
                var age = DisplayText.AgeOf(status, parameter.Name);
                rows.Add(new ReadingRow(parameter.Name, Describe(spec, parameter, value), parameter.Unit, age));
            }
            else if (isReadOnly && DisplayText.DescribeUnknown(status, parameter.Name) is { } unknown)
            {
                rows.Add(new ReadingRow(parameter.Name, unknown, Unit: null, Age: ""));
            }
        }

        return rows;
    }
}
