using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Text;
using Spectre.Console;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

internal static class FleetViews
{
    public const int MostListed = 30;

    private static readonly string[] Columns = [Names.Power, Names.Input, Names.Shutter];

    /// <param name="mostListed">With more devices than this, those that are fine are only counted.</param>
    public static IRenderable Status(List<DeviceDto> devices, int mostListed, int mostRows)
    {
        if (devices is [var only])
        {
            return Detail(only);
        }

        var rows = devices
            .Select(device => (Device: device, Summary: device.Summarize()))
            .OrderBy(row => row.Summary.State)
            .ToList();
        var counts = rows.CountBy(row => row.Summary.State).Select(state => $"{state.Value} {Wording.Word(state.Key)}");
        var listed = rows.Where(row => devices.Count <= mostListed || row.Summary.State != DeviceSummaryState.Ok)
            .Take(mostRows)
            .ToList();
        var summary = Cell(
            $"{Wording.Count(devices.Count, "device")}: {string.Join(", ", counts)}.{(listed.Count < devices.Count ? " 'fleetctl status --all', without --watch, lists every one." : "")}"
        );
        return listed.Count == 0
            ? new Rows(summary)
            : new Rows(
                Table(
                    ["Device", "State", "Power", "Input", "Shutter", "Why"],
                    listed.Select(row =>
                        (IRenderable[])
                            [
                                Cell(row.Device.Id),
                                State(row.Summary.State),
                                .. Columns.Select(name => Cell(Observed(row.Device, name))),
                                Cell(row.Summary.Reason),
                            ]
                    )
                ),
                Text.Empty,
                summary
            );
    }

    public static string OneLine(DeviceDto device)
    {
        var (state, reason) = device.Summarize();
        var values = Columns.Where(device.Observed.ContainsKey).Select(name => $" {name}={device.Observed[name]}");
        return $"{device.Id} {Wording.Word(state)}{string.Concat(values)}{(reason is null ? "" : $" ({reason})")}";
    }

    private static string Observed(DeviceDto device, string name) =>
        device.Observed.TryGetValue(name, out var value) ? value.Text : "-";

    private static Rows Detail(DeviceDto device)
    {
        var (state, reason) = device.Summarize();
        var names = device.Desired.Keys.Union(device.Observed.Keys).ToList();
        var heading = new Paragraph()
            .Append($"{device.Id}{(device.Name == device.Id ? "" : $" ({device.Name})")} is ")
            .Append(Wording.Word(state), StyleOf(Wording.Word(state)))
            .Append(
                $"{(device.Online && device.Alerts.Count == 0 ? "" : $": {reason}")}\n{device.Model} on {device.Link}{(device.Address is null ? "" : $", address {device.Address}")}"
            );
        return names.Count == 0
            ? new Rows(heading)
            : new Rows(
                heading,
                Text.Empty,
                Table(
                    ["Setting", "Desired", "Observed", "Age", "State", "Why"],
                    names.Select(name =>
                        new IRenderable[]
                        {
                            Cell(name),
                            Cell(device.Desired.TryGetValue(name, out var desired) ? desired : null),
                            Cell(Observed(device, name)),
                            Cell(
                                device.ObservedAt.TryGetValue(name, out var at)
                                    ? Durations.Age(DateTimeOffset.UtcNow - at)
                                    : null
                            ),
                            device.Settings.TryGetValue(name, out var setting) ? State(setting.State) : Text.Empty,
                            Cell(setting?.Reason),
                        }
                    )
                )
            );
    }
}
