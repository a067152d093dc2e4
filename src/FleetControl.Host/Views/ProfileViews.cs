using FleetControl.Contracts;
using FleetControl.Domain.Text;
using Spectre.Console;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

internal static class ProfileViews
{
    public static IRenderable Of(List<ProfileDto> profiles) =>
        new Rows(
            profiles
                .SelectMany(Of)
                .Append(
                    Cell(
                        "Unconfirmed: these facts come from a sibling model or are inferred. Nothing has been tried on hardware."
                    )
                )
        );

    private static IEnumerable<IRenderable> Of(ProfileDto profile)
    {
        yield return new Text(
            $"{profile.Model}: {profile.Title}{Unconfirmed(profile.Unconfirmed)}",
            new Style(decoration: Decoration.Bold)
        );
        yield return Table(
            ["Name", "Kind", "Values and acceptability"],
            profile.Entries.Select(entry =>
                new IRenderable[] { Cell(entry.Name), Cell(entry.Kind), Cell(Facts(entry)) }
            )
        );
        yield return Text.Empty;
    }

    private static string Facts(EntryDto entry)
    {
        string?[] facts =
        [
            entry.Unit is null ? entry.Values : $"{entry.Values}, in {entry.Unit}",
            entry.Aliases.Count == 0 ? null : $"also written {string.Join(", ", entry.Aliases)}",
            entry.RefusedIn.Count == 0 ? null : $"refused in {string.Join(", ", entry.RefusedIn.Select(Wording.Word))}",
            entry.Inputs.Count == 0 ? null : $"only on {Wording.OneOf(entry.Inputs.Select(input => input.Text))}",
            entry.Needs is null ? null : $"needs {entry.Needs}",
        ];
        return (string.Join("; ", facts.OfType<string>()) + Unconfirmed(entry.Unconfirmed)).TrimStart();
    }

    private static string Unconfirmed(IReadOnlyList<string> facts) =>
        facts.Count == 0 ? "" : $" [unconfirmed: {string.Join(", ", facts)}]";
}
