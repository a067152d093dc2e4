using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Text;
using Spectre.Console;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

/// <summary>How the status of devices is shown.</summary>
internal static class FleetViews
{
    public const int DefaultMaxListed = 30;

    private static readonly string[] MainSettings = [Names.Power, Names.Input, Names.Shutter];

    /// <summary>A table with the problems first, or one device in full.</summary>
    /// <param name="maxListed">With more devices than this, those that are fine are only counted.</param>
    /// <param name="maxRows">The table is cut off after this many rows.</param>
    public static IRenderable Status(List<DeviceDto> devices, int maxListed, int maxRows = int.MaxValue)
    {
        if (devices is [var only])
        {
            return new Rows([Detail(only), .. SetAsideNote(only), .. DriftHint(devices)]);
        }

        var all = devices.Select(Summarize).OrderBy(entry => entry.State).ToList();
        var listsHealthyDevices = devices.Count <= maxListed;
        var listed = all.Where(entry => listsHealthyDevices || entry.State != DeviceSummaryState.Ok)
            .Take(maxRows)
            .ToList();
        var totals = Totals(all, listed.Count);
        if (listed.Count == 0)
        {
            return new Rows(totals);
        }

        var table = Table(["Device", "State", "Power", "Input", "Shutter", "Why"], listed.Select(DeviceRow));
        return new Rows([table, Text.Empty, totals, .. DriftHint(devices)]);
    }

    /// <summary>Such as "left-1 ok power=on input=dvi".</summary>
    public static string OneLine(DeviceDto device)
    {
        var summary = Summarize(device);
        var values = MainSettings.Where(device.Observed.ContainsKey).Select(name => $" {name}={device.Observed[name]}");
        var reason = summary.Reason is null ? "" : $" ({summary.Reason})";
        return $"{device.Id} {Wording.Word(summary.State)}{string.Concat(values)}{reason}";
    }

    private static SummarizedDevice Summarize(DeviceDto device)
    {
        var summary = device.Summarize();
        if (device.Hold?.Describe(FormatTime) is not { } hold)
        {
            return new SummarizedDevice(device, summary.State, summary.Reason);
        }

        string?[] reasons =
            summary.State == DeviceSummaryState.Held ? [hold, .. device.Alerts] : [summary.Reason, hold];
        return new SummarizedDevice(device, summary.State, string.Join("; ", reasons.OfType<string>()));
    }

    /// <summary>Names the two answers to drift, if there is any.</summary>
    private static IRenderable[] DriftHint(List<DeviceDto> devices)
    {
        var drifted = devices.FindAll(HasDrifted);
        if (drifted.Count == 0)
        {
            return [];
        }

        var selector = drifted is [var only] ? only.Id : "SELECTOR";
        var hint =
            $"What has drifted stays as it is. 'fleetctl keep {selector}' makes it the desired state, "
            + $"and 'fleetctl put-back {selector}' sets the desired values again.";
        return [Text.Empty, Cell(hint)];
    }

    private static bool HasDrifted(DeviceDto device) =>
        !device.Held && device.Settings.Values.Any(setting => setting.State == SettingState.Drifted);

    private static IRenderable[] SetAsideNote(DeviceDto device)
    {
        if (device.SetAside.Count == 0)
        {
            return [];
        }

        var values = string.Join(", ", device.SetAside.Select(setting => $"{setting.Key}={setting.Value}"));
        var note =
            $"Set aside, as {device.Model} cannot have them: {values}. "
            + $"'fleetctl unset {device.Id} SETTING' forgets one.";
        return [Text.Empty, Cell(note)];
    }

    private static Text Totals(List<SummarizedDevice> all, int listedCount)
    {
        var counts = all.CountBy(entry => entry.Word).Select(count => $"{count.Value} {count.Key}");
        var hint = listedCount < all.Count ? " 'fleetctl status --all', without --watch, lists every one." : "";
        return Cell($"{Wording.Count(all.Count, "device")}: {string.Join(", ", counts)}.{hint}");
    }

    private static IRenderable[] DeviceRow(SummarizedDevice entry) =>
        [
            Cell(entry.Device.Id),
            StateCell(entry.Word),
            .. MainSettings.Select(name => ObservedCell(entry.Device, name)),
            Cell(entry.Reason),
        ];

    private static Text ObservedCell(DeviceDto device, string name)
    {
        if (device.Observed.TryGetValue(name, out var value))
        {
            return Cell(device.TitleOf(name, value));
        }

        return Cell(device.Unknown.ContainsKey(name) ? "unknown" : "-");
    }

    private static Rows Detail(DeviceDto device)
    {
        var heading = DetailHeading(device);
        var names = device.Desired.Keys.Union(device.Observed.Keys).Union(device.Unknown.Keys).ToList();
        if (names.Count == 0)
        {
            return new Rows(heading);
        }

        var rows = names.Select(name => SettingRow(device, name));
        return new Rows(heading, Text.Empty, Table(["Setting", "Desired", "Observed", "Age", "State", "Why"], rows));
    }

    private static Paragraph DetailHeading(DeviceDto device)
    {
        var summary = Summarize(device);
        var state = summary.Word;
        var name = device.Name == device.Id ? "" : $" ({device.Name})";
        var isExplainedBySettings = device is { Online: true, Alerts.Count: 0, Hold: null, Trouble: null };
        var reason = isExplainedBySettings ? "" : $": {summary.Reason}";
        var address = device.Address is null ? "" : $", address {device.Address}";
        return new Paragraph()
            .Append($"{device.Id}{name} is ")
            .Append(state, StyleOf(state))
            .Append($"{reason}\n{device.Model} on {device.Link}{address}");
    }

    private static IRenderable[] SettingRow(DeviceDto device, string name)
    {
        var desired = device.Desired.TryGetValue(name, out var value) ? Cell(device.TitleOf(name, value)) : Cell(null);
        var age = device.ObservedAt.TryGetValue(name, out var at)
            ? Durations.FormatAge(DateTimeOffset.UtcNow - at)
            : null;
        var state = device.Settings.TryGetValue(name, out var setting)
            ? StateCell(setting.State, setting.Reason)
            : Text.Empty;
        var reason = setting?.Reason is { } text
            ? ScreenWords.ReasonOf(name, text, device.WithInputTitles)
            : device.Unknown.GetValueOrDefault(name);
        return [Cell(name), desired, ObservedCell(device, name), Cell(age), state, Cell(reason)];
    }

    /// <summary>A device with the one state that sums it up.</summary>
    private sealed record SummarizedDevice(DeviceDto Device, DeviceSummaryState State, string? Reason)
    {
        public string Word => ScreenWords.StateOf(State, Reason);
    }
}
