using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Changes;

/// <summary>Turns what people ask for into orders per device. Scenes, commands and requests all come through here.</summary>
internal sealed class ChangeRequestBuilder(Fleet fleet, Problems problems)
{
    public ChangeRequest Set(Target target)
    {
        var settings = target.Set.Select(setting =>
            setting.Value is null ? setting.Name.Text : $"{setting.Name.Text}={setting.Value.Text}"
        );
        var verb = target.Set.All(setting => setting.Value is null) ? "unset" : "set";
        if (target.Set.IsEmpty)
        {
            problems.Add(null, "Name at least one setting, such as power=on.");
        }

        return new ChangeRequest($"{verb} {target.Selection} {string.Join(' ', settings)}", Parts([target]));
    }

    public ChangeRequest Hold(Selection selection, bool isHeld) =>
        new(
            $"{(isHeld ? "hold" : "release")} {selection}",
            [new ChangePart(Ids(selection.In(fleet, problems))) { Hold = isHeld }]
        );

    public ChangeRequest Act(Selection selection, SourceText action)
    {
        var name = Canonical(action.Text);
        var devices = selection.In(fleet, problems);
        var able = devices.ToLookup(device => device.Profile.FindAction(name) is not null);
        if (devices.Count > 0 && !able[true].Any())
        {
            var choices = Profiles(devices).SelectMany(profile => profile.Actions).Select(other => other.Name);
            problems.Add(
                action.Location,
                $"There is no action {Wording.Quote(action.Text)} on {Models(devices)}. {Wording.Suggest(name, choices)}"
            );
        }

        ChangePart[] orders = [new(Ids(able[true])) { Action = name }, new(Ids(able[false])) { Skipped = [name] }];
        return new ChangeRequest($"do {selection} {name}", [.. orders.Where(order => !order.Devices.IsEmpty)]);
    }

    /// <summary>Later targets win.</summary>
    public ImmutableArray<ChangePart> Parts(IEnumerable<Target> targets)
    {
        var drafts = new OrderedDictionary<string, Draft>();
        foreach (var target in targets)
        {
            var devices = target.Selection.In(fleet, problems);
            foreach (var assignment in target.Set)
            {
                Assign(assignment, target.Delay, devices, drafts);
            }
        }

        return
        [
            .. drafts
                .GroupBy(draft => draft.Value.Key())
                .Select(same => same.First().Value.ToOrder([.. same.Select(draft => draft.Key)])),
        ];
    }

    public static string Canonical(string name) => name.Trim().ToLowerInvariant().Replace('_', '-').Replace(' ', '-');

    private static ImmutableArray<string> Ids(IEnumerable<DeviceSpec> devices) =>
        [.. devices.Select(device => device.Id)];

    private static IEnumerable<Profile> Profiles(IEnumerable<DeviceSpec> devices) =>
        devices.Select(device => device.Profile).Distinct();

    private static string Models(IEnumerable<DeviceSpec> devices) =>
        Wording.OneOf(Profiles(devices).Select(profile => profile.Model));

    private static Value? Meaning(DeviceSpec device, Parameter setting, string typed) =>
        setting.Name == Names.Input && device.InputNames.TryGetValue(typed.Trim().ToLowerInvariant(), out var input)
            ? input
            : setting.Values.Parse(typed);

    private void Assign(
        Assignment assignment,
        TimeSpan delay,
        List<DeviceSpec> devices,
        OrderedDictionary<string, Draft> drafts
    )
    {
        var name = Canonical(assignment.Name.Text);
        if (devices.Count > 0 && devices.TrueForAll(device => device.Profile.FindSetting(name) is null))
        {
            var cure = devices.Exists(device => device.Profile.Find(name) is not null)
                ? "It is a reading, which only the device can change."
                : Wording.Suggest(
                    name,
                    Profiles(devices).SelectMany(profile => profile.Settings).Select(setting => setting.Name)
                );
            problems.Add(
                assignment.Name.Location,
                $"There is no setting {Wording.Quote(assignment.Name.Text)} on {Models(devices)}. {cure}"
            );
            return;
        }

        var misfits = new List<DeviceSpec>();
        var inputName = name == Names.Input ? assignment.Value?.Text.Trim().ToLowerInvariant() : null;
        var isNameOfSome = inputName is not null && devices.Exists(device => device.InputNames.ContainsKey(inputName));
        foreach (var device in devices)
        {
            var draft = drafts.TryGetValue(device.Id, out var begun) ? begun : drafts[device.Id] = new Draft();
            if (device.Profile.FindSetting(name) is not { } setting)
            {
                draft.Skipped.Add(name);
            }
            else if (assignment.Value is null)
            {
                draft.Settings[name] = (null, default);
            }
            else if (Meaning(device, setting, assignment.Value.Text) is { } value)
            {
                draft.Settings[name] = (value, delay);
                draft.Skipped.RemoveWhere(skipped => skipped.StartsWith($"{name}.", StringComparison.Ordinal));
            }
            else if (isNameOfSome)
            {
                draft.Skipped.Add($"{name}.{inputName}");
            }
            else
            {
                misfits.Add(device);
            }
        }

        if (misfits.Count > 0)
        {
            problems.Add(assignment.Value!.Location, Misfit(name, assignment.Value.Text, misfits));
        }
    }

    private string Misfit(string name, string typed, List<DeviceSpec> devices)
    {
        var inputNames =
            name == Names.Input ? fleet.Devices.SelectMany(device => device.InputNames.Keys).Distinct().ToList() : [];
        if (inputNames.Contains(typed, StringComparer.OrdinalIgnoreCase))
        {
            return $"The input name {Wording.Quote(typed)} means nothing on {Wording.AllOf(Ids(devices))}. "
                + $"Fill in the column input.{typed} of the device list.";
        }

        var cures = Profiles(devices)
            .GroupBy(profile =>
                profile[name].Values is Choices choices && inputNames.Count > 0
                    ? Wording.Suggest(
                        typed,
                        choices.Values.Select(value => value.Text).Concat(choices.Aliases.Keys).Concat(inputNames)
                    )
                    : profile[name].Values.Cure(typed)
            )
            .Select(same => $"{Wording.AllOf(same.Select(profile => profile.Model))}. {same.Key}");
        return $"{name} cannot be {Wording.Quote(typed)} on {string.Join(" Nor on ", cures)}";
    }

    private sealed class Draft
    {
        public SortedDictionary<string, (Value? Value, TimeSpan Delay)> Settings { get; } = new(StringComparer.Ordinal);

        public SortedSet<string> Skipped { get; } = new(StringComparer.Ordinal);

        public string Key() => $"{string.Join(',', Settings)}/{string.Join(',', Skipped)}";

        public ChangePart ToOrder(ImmutableArray<string> devices) =>
            new(devices)
            {
                Settings = Settings.ToImmutableDictionary(setting => setting.Key, setting => setting.Value.Value),
                Skipped = [.. Skipped],
                Delays = Settings
                    .Where(setting => setting.Value.Delay > TimeSpan.Zero)
                    .ToImmutableDictionary(setting => setting.Key, setting => setting.Value.Delay)
                    is { IsEmpty: false } delays
                    ? delays
                    : null,
            };
    }
}
