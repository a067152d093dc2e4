using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Changes;

/// <summary>
/// Turns what people ask for into a change request, and adds whatever is wrong with it to the problems. Scenes,
/// commands and API requests all come through here.
/// </summary>
internal sealed class ChangeRequestBuilder(Fleet fleet, Problems problems)
{
    /// <summary>
    /// Whether a value of a setting is stored for a device. That can be unset whatever its model has.
    /// </summary>
    public Func<DeviceSpec, string, bool> IsStored { get; init; } = (_, _) => false;

    /// <summary>Adds what a device itself calls its inputs. A file is checked without that.</summary>
    public Func<DeviceSpec, DeviceSpec> AddLabels { get; init; } = device => device;

    /// <summary>The name of a setting or an action as profiles spell it: lower case, with hyphens.</summary>
    public static string NormalizeName(string name) =>
        name.Trim().ToLowerInvariant().Replace('_', '-').Replace(' ', '-');

    /// <summary>The one of some names that a text is a spelling of; otherwise the text, normalized.</summary>
    public static string ResolveName(string text, IEnumerable<string> names)
    {
        var name = NormalizeName(text);
        return Spelling.Find(name, names) ?? name;
    }

    /// <summary>Builds the request to set or unset some settings.</summary>
    public ChangeRequest BuildSet(Target target)
    {
        if (target.Assignments.IsEmpty)
        {
            problems.Add(null, "Name at least one setting, such as power=on.");
        }

        var verb = target.Assignments.All(assignment => assignment.Value is null) ? "unset" : "set";
        var assignments = string.Join(' ', target.Assignments.Select(Describe));
        return new ChangeRequest($"{verb} {target.Selection} {assignments}", BuildParts([target]));
    }

    /// <summary>Builds the request to hold or release some devices.</summary>
    public ChangeRequest BuildHold(Selection selection, bool isHeld, HoldNote? note = null)
    {
        var verb = isHeld ? "hold" : "release";
        var devices = selection.Resolve(fleet, problems);
        var part = new ChangePart(IdsOf(devices)) { Hold = isHeld, HoldNote = note };
        var duration = note?.Duration is { } time ? $" for {Durations.Format(time)}" : "";
        var reason = note?.Reason is { } text ? $": {text}" : "";
        return new ChangeRequest($"{verb} {selection}{duration}{reason}", [part]);
    }

    /// <summary>Builds the request to do an action. The devices that do not have it skip it.</summary>
    public ChangeRequest BuildAction(Selection selection, SourceText action)
    {
        var devices = selection.Resolve(fleet, problems);
        var actions = ProfilesOf(devices).SelectMany(profile => profile.Actions);
        var name = ResolveName(action.Text, actions.Select(known => known.Name));
        var withAction = devices.FindAll(device => device.Profile.FindAction(name) is not null);
        var withoutAction = devices.FindAll(device => device.Profile.FindAction(name) is null);
        if (devices.Count > 0 && withAction.Count == 0)
        {
            ReportUnknownAction(action, name, devices);
        }

        ChangePart[] parts = [new(IdsOf(withAction)) { Action = name }, new(IdsOf(withoutAction)) { Skipped = [name] }];
        return new ChangeRequest($"do {selection} {name}", [.. parts.Where(part => !part.Devices.IsEmpty)]);
    }

    /// <summary>Builds one part for each set of devices that get the same. Later targets win.</summary>
    public ImmutableArray<ChangePart> BuildParts(IEnumerable<Target> targets)
    {
        var draftsByDevice = new OrderedDictionary<string, ChangePartDraft>();
        foreach (var target in targets)
        {
            var devices = target.Selection.Resolve(fleet, problems);
            foreach (var assignment in target.Assignments)
            {
                Assign(assignment, target.Delay, devices, draftsByDevice);
            }
        }

        return ChangePartDraft.ToParts(draftsByDevice);
    }

    private static string Describe(Assignment assignment) =>
        assignment.Value is null ? assignment.Name.Text : $"{assignment.Name.Text}={assignment.Value.Text}";

    private static ImmutableArray<string> IdsOf(IEnumerable<DeviceSpec> devices) =>
        [.. devices.Select(device => device.Id)];

    private static IEnumerable<Profile> ProfilesOf(IEnumerable<DeviceSpec> devices) =>
        devices.Select(device => device.Profile).Distinct();

    private static string ListModels(IEnumerable<DeviceSpec> devices) =>
        Wording.OneOf(ProfilesOf(devices).Select(profile => profile.Model));

    private static ChangePartDraft GetOrAddDraft(OrderedDictionary<string, ChangePartDraft> drafts, DeviceSpec device)
    {
        if (!drafts.TryGetValue(device.Id, out var draft))
        {
            draft = new ChangePartDraft();
            drafts.Add(device.Id, draft);
        }

        return draft;
    }

    /// <summary>The input name that an assignment uses, if any of the devices defines it.</summary>
    private static string? FindInputName(string settingName, SourceText? value, List<DeviceSpec> devices)
    {
        if (settingName != Names.Input || value is null)
        {
            return null;
        }

        return devices.Select(device => device.FindInputName(value.Text)).FirstOrDefault(name => name is not null);
    }

    private static string SuggestValue(ValueSet values, string text, List<string> inputNames)
    {
        if (values is not Choices choices || inputNames.Count == 0)
        {
            return values.SuggestCorrection(text);
        }

        var valid = choices.Values.Select(value => value.Text).Concat(choices.Aliases.Keys).Concat(inputNames);
        return Wording.Suggest(text, valid);
    }

    private void Assign(
        Assignment assignment,
        TimeSpan delay,
        List<DeviceSpec> devices,
        OrderedDictionary<string, ChangePartDraft> draftsByDevice
    )
    {
        var parameters = ProfilesOf(devices).SelectMany(profile => profile.Parameters);
        var name = ResolveName(assignment.Name.Text, parameters.Select(parameter => parameter.Name));
        if (
            devices.Count > 0
            && devices.TrueForAll(device => device.Profile.FindSetting(name) is null && !UnsetsStored(device))
        )
        {
            ReportUnknownSetting(assignment.Name, name, devices);
            return;
        }

        var inputName = FindInputName(name, assignment.Value, devices);
        var invalidOn = new List<DeviceSpec>();
        foreach (var device in devices)
        {
            var draft = GetOrAddDraft(draftsByDevice, device);
            if (UnsetsStored(device))
            {
                draft.Unset(name);
            }
            else if (device.Profile.FindSetting(name) is not { } setting)
            {
                draft.SkipSetting(name);
            }
            else if (assignment.Value is null)
            {
                draft.Unset(name);
            }
            else if (AddLabels(device).ParseValue(setting, assignment.Value.Text) is { } value)
            {
                draft.Set(name, value, delay);
            }
            else if (inputName is not null)
            {
                draft.SkipValue(name, inputName);
            }
            else
            {
                invalidOn.Add(device);
            }
        }

        if (invalidOn.Count > 0)
        {
            problems.Add(assignment.Value!.Location, DescribeInvalidValue(name, assignment.Value.Text, invalidOn));
        }

        bool UnsetsStored(DeviceSpec device) => assignment.Value is null && IsStored(device, name);
    }

    private void ReportUnknownAction(SourceText source, string name, List<DeviceSpec> devices)
    {
        var actionNames = ProfilesOf(devices).SelectMany(profile => profile.Actions).Select(action => action.Name);
        var advice = Wording.Suggest(name, actionNames);
        var message = $"There is no action {Wording.Quote(source.Text)} on {ListModels(devices)}. {advice}";
        problems.Add(source.Location, message);
    }

    private void ReportUnknownSetting(SourceText source, string name, List<DeviceSpec> devices)
    {
        var settingNames = ProfilesOf(devices).SelectMany(profile => profile.Settings).Select(setting => setting.Name);
        var isReading = devices.Exists(device => device.Profile.Find(name) is not null);
        var advice = isReading
            ? "It is a reading, which only the device can change."
            : Wording.Suggest(name, settingNames);
        var message = $"There is no setting {Wording.Quote(source.Text)} on {ListModels(devices)}. {advice}";
        problems.Add(source.Location, message);
    }

    private string DescribeInvalidValue(string name, string text, List<DeviceSpec> devices)
    {
        var inputNames = name == Names.Input ? ListInputNames() : [];
        if (inputNames.Contains(text, StringComparer.OrdinalIgnoreCase))
        {
            return $"The input name {Wording.Quote(text)} means nothing on {Wording.AllOf(IdsOf(devices))}. "
                + $"Fill in the column input.{text} of the device list.";
        }

        var labelled = name == Names.Input ? devices.ConvertAll(device => AddLabels(device)) : [];
        if (labelled.Count > 0 && labelled.TrueForAll(device => !device.InputLabels.IsEmpty))
        {
            var labels = labelled
                .SelectMany(device => device.InputLabels.Values)
                .Distinct()
                .Order(StringComparer.Ordinal);
            return $"input cannot be {Wording.Quote(text)} on {Wording.AllOf(IdsOf(devices))}. Choose {Wording.OneOf(labels.Concat(inputNames))}.";
        }

        var modelsByAdvice = ProfilesOf(devices)
            .GroupBy(profile => SuggestValue(profile[name].Values, text, inputNames), profile => profile.Model);
        var sentences = modelsByAdvice.Select(models => $"{Wording.AllOf(models)}. {models.Key}");
        return $"{name} cannot be {Wording.Quote(text)} on {string.Join(" Nor on ", sentences)}";
    }

    private List<string> ListInputNames() => [.. fleet.Devices.SelectMany(device => device.InputNames.Keys).Distinct()];
}
