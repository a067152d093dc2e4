using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Files;
using FleetControl.Venues.Profiles;

namespace FleetControl.Venues.Import;

/// <summary>Works out a device's cells from one row of a sheet, and checks them as <c>check</c> does.</summary>
/// <param name="circuits">The names of the venue's circuits.</param>
internal sealed partial class RowConverter(ProfileCatalog catalog, IReadOnlyCollection<string> circuits)
{
    private static readonly string[] CopiedFields =
    [
        ColumnNames.User,
        ColumnNames.Password,
        ColumnNames.Drift,
        ColumnNames.Skip,
    ];

    private readonly ModelSpellings _spellings = new(catalog.Profiles);

    /// <summary>The line of the sheet that has each line and address.</summary>
    private readonly Dictionary<(string Line, string? Address), int> _linesByPlace = [];

    public void Convert(SheetDevice device)
    {
        if (ChooseProfile(device) is not { } profile)
        {
            return;
        }

        var listedProfile = FindProfile(device.Listed?[ColumnNames.Model]);
        if (profile != listedProfile)
        {
            device.Cells[ColumnNames.Model] = profile.Model;
        }

        SetLink(device, profile, listedProfile);
        SetGroups(device);
        CopyOtherCells(device, profile);
        if (device.IsWanted)
        {
            Check(device);
        }
    }

    private static bool HasOwnPort(Profile profile) => Families.Of(profile).SchemesOf(profile)[0].Port is not null;

    private static bool IsOnOwnPort(string link, Profile profile) =>
        link.EndsWith($":{Families.Of(profile).SchemesOf(profile)[0].Port}", StringComparison.Ordinal);

    private static LinkAddress? ParseListedLink(SheetDevice device, Profile? profile)
    {
        if (device.Listed is null || profile is null)
        {
            return null;
        }

        return LinkAddressParser.TryParse(device.Listed[ColumnNames.Link], null, profile, out var link, out _)
            ? link
            : null;
    }

    private static void SetLink(SheetDevice device, Profile profile, Profile? listedProfile)
    {
        var listed = ParseListedLink(device, listedProfile);
        var kept = profile == listedProfile ? listed : null;
        var text = device.Link;

        // What the sheet does not say, such as a serial server's port, stays as the list has it.
        var portCell = kept is LinkAddress.Network old && !LinkText.HasPort(text) ? $"{old.Port}" : null;
        if (!LinkAddressParser.TryParse(text, portCell, profile, out var link, out var problem))
        {
            var isPlainAddress = AddressPattern().IsMatch(text);
            device.Problems.Add(isPlainAddress ? problem : CellMask.Hide(problem, [text, .. device.Row.Cells]));
            return;
        }

        if (link is LinkAddress.Network network && kept is LinkAddress.Network before && IsBare(text))
        {
            link = before with { Host = network.Host, Port = network.Port };
        }
        else if (link is LinkAddress.Network server && IsBehindSerialServer(device, profile))
        {
            link = server with { Scheme = LinkSchemes.Tcp };
        }

        var saysNothingNew = link == kept || (link.Line == kept?.Line && IsBare(text));
        if (saysNothingNew)
        {
            return;
        }

        device.Cells[ColumnNames.Link] = link.ToString();
        var keepsPassword = device[ColumnNames.Password] == "" && device.Resulting(ColumnNames.Password) != "";
        if (keepsPassword && link.Line != listed?.Line)
        {
            device.Notes.Add("It keeps its password at the new address.");
        }
    }

    /// <summary>It has an ID on a chain, and a port that is not its model's own.</summary>
    private static bool IsBehindSerialServer(SheetDevice device, Profile profile) =>
        device[ColumnNames.Address].Length > 0
        && IsBare(device.Link)
        && LinkText.HasPort(device.Link)
        && !IsOnOwnPort(device.Link, profile);

    private static bool IsBare(string link) =>
        !link.Contains("://", StringComparison.Ordinal) && !link.Contains('?', StringComparison.Ordinal);

    /// <summary>Only the groups that an earlier import gave are replaced.</summary>
    private static void SetGroups(SheetDevice device)
    {
        var written = SplitGroups(device[ColumnNames.Groups]);
        if (written.Count == 0)
        {
            return;
        }

        var listed = SplitGroups(device.Resulting(ColumnNames.Groups));
        var imported = SplitGroups(device.Resulting(ColumnNames.ImportedGroups));
        var comparer = StringComparer.OrdinalIgnoreCase;
        var groups = written.Union(listed.Except(imported, comparer), comparer).ToList();
        if (!groups.ToHashSet(comparer).SetEquals(listed))
        {
            device.Cells[ColumnNames.Groups] = string.Join(", ", groups);
            device.Cells[ColumnNames.ImportedGroups] = string.Join(", ", written);
        }
    }

    private static List<string> SplitGroups(string cell) =>
        [
            .. cell.Split(',', ';', '|')
                .Select(GroupCell.NormalizeSpacing)
                .Where(part => part.Length > 0)
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];

    /// <summary>Digits and dots, which no one takes for a password.</summary>
    [GeneratedRegex(@"^([a-z]+://)?\d{1,4}([.,]\d{0,4}){2,4}(:\d{1,6})?$")]
    private static partial Regex AddressPattern();

    private Profile? FindProfile(string? model) =>
        model is null ? null : catalog.Find(new SourceText(model, new SourceLocation("")), new Problems());

    /// <summary>Some sheets have the model in their column "Projector", and no other.</summary>
    private Profile? FindWrittenProfile(SheetDevice device)
    {
        var model = device.Written.GetValueOrDefault(ColumnNames.Model, device[ColumnNames.Name]);
        return FindProfile(device[ColumnNames.Model]) ?? _spellings.Find($"{device[ImportFields.Make]} {model}");
    }

    private Profile? ChooseProfile(SheetDevice device)
    {
        var listed = FindProfile(device.Listed?[ColumnNames.Model]);
        var written = FindWrittenProfile(device);
        if (listed is not null && (written is null || listed.Lineage.Contains(written.Model)))
        {
            return listed;
        }

        var isSerial = LinkText.IsSerial(device.Link);
        if (written is null)
        {
            return FallBack(device, isSerial);
        }

        var fallback = FindProfile(ModelSpellings.Fallback);
        if (fallback is not null && written.Protocol != fallback.Protocol && IsOnOwnPort(device.Link, fallback))
        {
            device.Notes.Add($"Its port is PJLink's, so it is taken as {fallback.Model}.");
            return fallback;
        }

        if (isSerial || LinkText.HasPort(device.Link) || HasOwnPort(written))
        {
            return written;
        }

        device.Notes.Add(
            $"{written.Model} is driven through its serial port, and the sheet gives no serial server's port, so it is "
                + $"taken as {listed?.Model ?? ModelSpellings.Fallback}. "
                + "For all its settings, add the port, such as 4001."
        );
        return listed ?? fallback;
    }

    private Profile? FallBack(SheetDevice device, bool isSerial)
    {
        var kind = device[ImportFields.Kind];
        if (kind.Length > 0 && !ModelSpellings.MayTakePjLink(kind))
        {
            device.Skip("It is not a projector, and its model is not known.");
            return null;
        }

        if (isSerial)
        {
            var models = Wording.OneOf(
                catalog.Profiles.Select(profile => profile.Model).Except([ModelSpellings.Fallback])
            );
            device.Problems.Add($"The model is not known, and a serial port needs one that is. Write {models}.");
            return null;
        }

        device.Notes.Add(
            $"The model is not known, so it is taken as {ModelSpellings.Fallback}, which most network projectors speak."
        );
        return FindProfile(ModelSpellings.Fallback);
    }

    private void CopyOtherCells(SheetDevice device, Profile profile)
    {
        foreach (var (field, text) in device.Written)
        {
            if (CopiedFields.Contains(field) || field.StartsWith(ColumnNames.InputPrefix, StringComparison.Ordinal))
            {
                device.Cells[field] = text;
            }
        }

        if (device[ColumnNames.Name] is { Length: > 0 } name)
        {
            device.Cells[ColumnNames.Name] = GroupCell.NormalizeSpacing(name);
        }

        if (
            device[ColumnNames.Address] is { Length: > 0 } address
            && !Families.Of(profile).AddressesOf(profile).IsEmpty
        )
        {
            device.Cells[ColumnNames.Address] = address;
        }

        if (WakeAddress.Parse(device[ColumnNames.Mac]) is not null)
        {
            device.Cells[ColumnNames.Mac] = device[ColumnNames.Mac];
        }
        else if (device[ColumnNames.Mac].Length > 0)
        {
            device.Notes.Add("Its mac is left out, as it is no MAC address.");
        }

        var circuit = device[ColumnNames.Circuit];
        if (circuits.Contains(circuit, StringComparer.OrdinalIgnoreCase))
        {
            device.Cells[ColumnNames.Circuit] = circuit;
        }
        else if (circuit.Length > 0)
        {
            device.Notes.Add("Its circuit is left out, as the venue has none of that name.");
        }
    }

    private void Check(SheetDevice device)
    {
        var cells = new Dictionary<string, string>(device.Listed?.Cells ?? device.Cells);
        foreach (var (column, text) in device.Cells)
        {
            cells[column] = text;
        }

        var faults = device.Cells.Select(cell => SheetEditBuilder.FindFault(cell.Key, cell.Value));
        device.Problems.AddRange(faults.OfType<string>());

        // The id comes later, and a variable is looked up only once the venue is known to use it.
        cells[ColumnNames.Id] = "device";
        if (Secrets.IsReference(cells.GetValueOrDefault(ColumnNames.Password, "")))
        {
            cells[ColumnNames.Password] = "variable";
        }

        var problems = new Problems();
        var header = DeviceListHeader.Read(new Row(1, [.. cells.Keys]), "", new Problems());
        var reader = new DeviceRowReader(new Row(1, [.. cells.Values]), header, new SourceLocation(""), problems);
        var spec = reader.Read(catalog, new VenueSettings(""), roomNames: []);
        device.Problems.AddRange(problems.All.Select(problem => CellMask.Hide(problem.Message, device.Row.Cells)));
        if (spec is null || !device.IsWanted)
        {
            return;
        }

        var place = (spec.Link.Line, spec.Address);
        if (!_linesByPlace.TryAdd(place, device.Row.Line))
        {
            device.Problems.Add(
                $"Row {_linesByPlace[place]} has the same address. Give each device its own, or, on a daisy chain, "
                    + "its ID in a column 'Unit ID'."
            );
        }
    }
}
