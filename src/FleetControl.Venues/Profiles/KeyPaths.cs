using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Profiles;

/// <summary>Finds the line of a profile that a family's fault is about.</summary>
internal static class KeyPaths
{
    /// <summary>Follows the path as far as it goes, so a missing key is blamed on the entry that lacks it.</summary>
    public static SourceLocation Locate(YamlNode.Map profile, ImmutableArray<string> path)
    {
        var found = new Place(profile.Location, profile);
        foreach (var step in path)
        {
            if (Find(found.Node, step) is not { } next)
            {
                break;
            }

            found = next;
        }

        return found.Location;
    }

    /// <summary>A key may be written in either case, and with underscores for its dashes.</summary>
    public static bool IsSameKey(string one, string other) =>
        one.Replace('_', '-').Equals(other.Replace('_', '-'), StringComparison.OrdinalIgnoreCase);

    private static Place? Find(YamlNode node, string step)
    {
        if (node is YamlNode.List list)
        {
            return list.Items.Select(item => Find(item, step)).FirstOrDefault(place => place is not null);
        }

        if (node is YamlNode.Scalar scalar)
        {
            return scalar.Text == step ? new Place(scalar.Location, scalar) : null;
        }

        if (((YamlNode.Map)node).Entries.FirstOrDefault(entry => IsSameKey(entry.Key.Text, step)) is not { } match)
        {
            return null;
        }

        // Where a profile replaces an inherited value, the key is still that of the other file.
        var isKeyInherited = match.Key.Location.File != match.Value.Location.File;
        return new Place(isKeyInherited ? match.Value.Location : match.Key.Location, match.Value);
    }

    /// <summary>A node, and the line that introduces it.</summary>
    private sealed record Place(SourceLocation Location, YamlNode Node);
}
