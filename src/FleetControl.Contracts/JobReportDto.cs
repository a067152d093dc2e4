using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;

namespace FleetControl.Contracts;

/// <summary>One device's result in a job's run, with its values before and after.</summary>
internal sealed record ReportRowDto(
    string Device,
    OutcomeState State,
    string? Reason,
    IReadOnlyDictionary<string, Value> Before,
    IReadOnlyDictionary<string, Value> After
)
{
    /// <summary>The name to show for its inputs before and after, by value.</summary>
    public IReadOnlyDictionary<string, string> InputTitles { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <param name="device">Null if it has left the venue.</param>
    public static ReportRowDto Of(ReportRow row, DeviceSpec? device)
    {
        var inputs = row.Before.Concat(row.After).Where(pair => pair.Key == Names.Input).Select(pair => pair.Value);
        return new ReportRowDto(row.Device, row.State, row.Reason, row.Before, row.After)
        {
            InputTitles = inputs
                .DistinctBy(input => input.Text)
                .ToDictionary(input => input.Text, input => device?.TitleOf(Names.Input, input) ?? input.Text),
        };
    }
}

/// <summary>One value of one device in a report. A device without values has one line with no name.</summary>
internal sealed record ReportLine(ReportRowDto Row, string? Name, Value? Before, Value? After)
{
    public string? TitleOf(Value? value) =>
        Name == Names.Input && value is { } input
            ? Row.InputTitles.GetValueOrDefault(input.Text, input.Text)
            : value?.Text;
}

/// <summary>The report of a job's run.</summary>
internal sealed record JobReportDto(JobRunDto Run, IReadOnlyList<ReportRowDto> Devices)
{
    public static JobReportDto Of(JobRecord record, Fleet fleet) =>
        new(JobRunDto.Of(record), [.. record.Rows.Select(row => ReportRowDto.Of(row, fleet.Find(row.Device)))]);

    public IEnumerable<ReportLine> Lines() => Devices.SelectMany(LinesOf);

    public string ToCsv() =>
        Spreadsheet.Of(
            ["job", "run", "device", "result", "reason", "setting", "before", "after"],
            Lines().Select(CellsOf)
        );

    private static IEnumerable<ReportLine> LinesOf(ReportRowDto row)
    {
        var names = row.Before.Keys.Union(row.After.Keys).Order(StringComparer.Ordinal);
        return names
            .Select(name => new ReportLine(row, name, Find(row.Before, name), Find(row.After, name)))
            .DefaultIfEmpty(new ReportLine(row, Name: null, Before: null, After: null));
    }

    private static Value? Find(IReadOnlyDictionary<string, Value> values, string name) =>
        values.TryGetValue(name, out var value) ? value : null;

    private object?[] CellsOf(ReportLine line) =>
        [
            Run.Job,
            Run.Id,
            line.Row.Device,
            Wording.Word(line.Row.State),
            line.Row.Reason,
            line.Name,
            line.Before,
            line.After,
        ];
}
