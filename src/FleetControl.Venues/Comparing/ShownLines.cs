using System.Text.RegularExpressions;
using FleetControl.Domain.Text;
using FleetControl.Venues.Copies;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Editing;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Comparing;

/// <summary>A line to compare. A secret that has changed thus shows as a change, and does not show itself.</summary>
/// <param name="Exact">May hold secrets.</param>
internal sealed record ShownLine(string Exact, string Shown);

/// <summary>
/// Turns a venue's file into lines without secrets. Secrets belong in the settings and the device list, so of those
/// two no comment and no unknown column is shown at all.
/// </summary>
internal static partial class ShownLines
{
    public const string Hidden = "(hidden)";

    /// <returns>Null if the file cannot be read well enough to tell what is secret.</returns>
    public static List<ShownLine>? Read(string name, byte[] bytes, IReadOnlyCollection<string> secrets)
    {
        if (!VenueFiles.IsYaml(name))
        {
            return DeviceTable.Read(bytes, name) is { } table ? [.. table.Rows.Select(row => Show(table, row))] : null;
        }

        if (TextFile.Decode(bytes, new SourceLocation(name), new Problems()) is not { } text)
        {
            return null;
        }

        if (VenueFiles.NamesOf(name) == VenueFiles.SettingsFileNames)
        {
            return ReadSettings(name, text);
        }

        return [.. text.TrimEnd('\n').Split('\n').Select(line => new ShownLine(line, HideInLine(line, secrets)))];
    }

    /// <summary>The passwords and webhook addresses, to know them again in a comment.</summary>
    public static IEnumerable<string> FindSecrets(VenueDraft draft)
    {
        var secrets = new List<string>();
        if (YamlEntries.Read(draft, VenueFiles.SettingsFileNames, new Problems()) is { } settings)
        {
            _ = HideValues(settings, isSecret: false, secrets);
        }

        var name = draft.NameOf(VenueFiles.DeviceListFileNames);
        if (draft.Files.TryGetValue(name, out var bytes) && DeviceTable.Read(bytes, name) is { } table)
        {
            secrets.AddRange(
                table.Rows.Select(row => table.Header.GetCell(row, ColumnNames.Password)).OfType<string>()
            );
        }

        return secrets.Where(secret => secret.Length > 0);
    }

    [GeneratedRegex(@"pass|pwd|\bpw\b|\bpin\b|secret|token|login|credential|hook|\burl\b", RegexOptions.IgnoreCase)]
    private static partial Regex SecretWordPattern();

    /// <summary>A web address, or any address with a login in it.</summary>
    [GeneratedRegex(@"(https?|webcals?)://\S+|://[^\s/]*@\S*", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex AddressPattern();

    [GeneratedRegex(@"(?<=^|\s)#.*")]
    private static partial Regex CommentPattern();

    private static ShownLine Show(DeviceTable table, Row row)
    {
        var exact = new List<string>();
        var shown = new List<string>();
        var hasLink = table.Header.GetCell(row, ColumnNames.Link) is not null;
        var inputColumns = table.Header.InputNames.Select(input => ColumnNames.InputPrefix + input);
        foreach (var column in ColumnNames.All.Concat(inputColumns))
        {
            if (table.Header.GetCell(row, column) is not { } cell)
            {
                continue;
            }

            // A host beside a link is never checked, so it could be anything.
            var mayBeSecret = column == ColumnNames.Password || (column == ColumnNames.Host && hasLink);
            var text = mayBeSecret && !Secrets.IsReference(cell) ? Hidden : AddressPattern().Replace(cell, Hidden);
            exact.Add($"{column}: {cell}");
            shown.Add($"{column}: {text}");
        }

        return new ShownLine(string.Join(", ", exact), string.Join(", ", shown));
    }

    private static List<ShownLine>? ReadSettings(string name, string text)
    {
        if (YamlFile.Parse(text, name, new Problems()) is not { } root)
        {
            return null;
        }

        var shown = YamlOutline.ToLines(HideValues(root, isSecret: false, secrets: []));
        return [.. YamlOutline.ToLines(root).Zip(shown, (exact, line) => new ShownLine(exact, line))];
    }

    /// <param name="secrets">Is given what was hidden.</param>
    private static YamlNode HideValues(YamlNode node, bool isSecret, List<string> secrets)
    {
        switch (node)
        {
            case YamlNode.Map map:
                var entries = map.Entries.Select(entry =>
                    entry with
                    {
                        Value = HideValues(entry.Value, SecretWordPattern().IsMatch(entry.Key.Text), secrets),
                    }
                );
                return map with { Entries = [.. entries] };
            case YamlNode.List list:
                return list with { Items = [.. list.Items.Select(item => HideValues(item, isSecret, secrets))] };
            case YamlNode.Scalar { IsNull: false } scalar when MustHide(scalar.Text, isSecret):
                secrets.Add(scalar.Text);
                return scalar with { Text = Hidden };
            default:
                return node;
        }
    }

    private static bool MustHide(string text, bool isSecret) =>
        (isSecret || AddressPattern().IsMatch(text)) && !Secrets.IsReference(text);

    private static string HideInLine(string line, IReadOnlyCollection<string> secrets)
    {
        var checkedLine = CommentPattern()
            .Replace(line, comment => MayHoldSecret(comment.Value, secrets) ? $"# {Hidden}" : comment.Value);
        return AddressPattern().Replace(checkedLine, Hidden);
    }

    private static bool MayHoldSecret(string comment, IReadOnlyCollection<string> secrets) =>
        SecretWordPattern().IsMatch(comment)
        || secrets.Any(secret => comment.Contains(secret, StringComparison.Ordinal));
}
