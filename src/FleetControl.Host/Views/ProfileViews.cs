using FleetControl.Contracts;
using FleetControl.Domain.Text;
using Spectre.Console;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

/// <summary>How the profiles of models are shown.</summary>
internal static class ProfileViews
{
    private const string Footnote =
        "Unconfirmed: these facts come from a sibling model or are inferred. Nothing has been tried on hardware.";

    public static IRenderable List(List<ProfileDto> profiles)
    {
        var parts = new List<IRenderable>();
        foreach (var profile in profiles)
        {
            parts.Add(Heading($"{profile.Model}: {profile.Title}{UnconfirmedSuffix(profile.Unconfirmed)}"));
            parts.Add(Table(["Name", "Kind", "Values and acceptability"], profile.Entries.Select(EntryRow)));
            parts.Add(Text.Empty);
        }

        parts.Add(Cell(Footnote));
        return new Rows(parts);
    }

    private static IRenderable[] EntryRow(EntryDto entry)
    {
        var description = string.Join("; ", FactsOf(entry)) + UnconfirmedSuffix(entry.Unconfirmed);
        return [Cell(entry.Name), Cell(entry.Kind), Cell(description.TrimStart())];
    }

    private static IEnumerable<string> FactsOf(EntryDto entry)
    {
        var values = entry.Unit is null ? entry.Values : $"{entry.Values}, in {entry.Unit}";
        if (values is not null)
        {
            yield return values;
        }

        if (entry.Aliases.Count > 0)
        {
            yield return $"also written {string.Join(", ", entry.Aliases)}";
        }

        if (entry.RefusedIn.Count > 0)
        {
            yield return $"refused in {string.Join(", ", entry.RefusedIn.Select(Wording.Word))}";
        }

        if (entry.Inputs.Count > 0)
        {
            yield return $"only on {Wording.OneOf(entry.Inputs.Select(input => input.Text))}";
        }

        if (entry.Needs is not null)
        {
            yield return $"needs {entry.Needs}";
        }
    }

    private static string UnconfirmedSuffix(IReadOnlyList<string> facts) =>
        facts.Count == 0 ? "" : $" [unconfirmed: {string.Join(", ", facts)}]";
}
