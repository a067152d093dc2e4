using FleetControl.Domain;
using FleetControl.Domain.Health;
using FleetControl.Domain.Text;

namespace FleetControl.Contracts;

/// <summary>One device's row of the fleet report.</summary>
/// <param name="Availability">In per cent, over the last four weeks.</param>
internal sealed record FleetRowDto(
    string Id,
    string Name,
    string Model,
    IReadOnlyList<string> Groups,
    HealthState Health,
    Value? Power,
    decimal? Temperature,
    decimal? LampHours,
    int? LampLimit,
    DateOnly? LampDue,
    double? Availability,
    double? ReplyMilliseconds,
    string? Product,
    string? SerialNumber,
    string? Problems
)
{
    private static readonly (string Title, Func<FleetRowDto, object?> Cell)[] Columns =
    [
        ("id", row => row.Id),
        ("name", row => row.Name),
        ("model", row => row.Model),
        ("groups", row => string.Join(' ', row.Groups)),
        ("health", row => Wording.Word(row.Health)),
        ("power", row => row.Power),
        ("temperature", row => row.Temperature),
        ("lamp-hours", row => row.LampHours),
        ("lamp-limit", row => row.LampLimit),
        ("lamp-due", row => row.LampDue),
        ("availability-percent", row => row.Availability),
        ("reply-ms", row => row.ReplyMilliseconds),
        ("product", row => row.Product),
        ("serial-number", row => row.SerialNumber),
        ("problems", row => row.Problems),
    ];

    public static string ToCsv(IEnumerable<FleetRowDto> rows) =>
        Spreadsheet.Of([.. Columns.Select(column => column.Title)], rows.Select(CellsOf));

    private static object?[] CellsOf(FleetRowDto row) => [.. Columns.Select(column => column.Cell(row))];
}
