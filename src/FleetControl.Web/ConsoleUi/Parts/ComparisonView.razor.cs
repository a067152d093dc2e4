using FleetControl.Contracts;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>The lines in which two states of the venue's files differ.</summary>
public partial class ComparisonView
{
    /// <summary>A <see cref="ComparisonDto"/>, which a public parameter cannot name.</summary>
    [Parameter]
    [EditorRequired]
    public object Comparison { get; set; } = null!;

    private ComparisonDto Result => (ComparisonDto)Comparison;

    private static string SignOf(ComparedLineDto line) =>
        line.Change switch
        {
            "added" => "+",
            "removed" => "−",
            _ => "",
        };
}
