using System.Text.RegularExpressions;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols;
using FleetControl.Venues.Files;
using FleetControl.Venues.Profiles;

namespace FleetControl.Venues.Devices;

/// <summary>Reads one row of the device list.</summary>
internal sealed partial class DeviceRow(Row row, Columns columns, SourceLocation place, Problems problems)
{
    private const int LongestName = 200;

    public SourceLocation Place => place;

    public string? Id => this["id"];

    public ImmutableArray<string> Groups => Words("groups");

    public string? this[string column] => columns.Cell(row, column);

    /// <returns>Null only if the model is unknown, or a formula has failed. A row with any other problem still helps to check the scenes.</returns>
    public DeviceSpec? Read(Catalog catalog, VenueSettings venue)
    {
        if (columns.Failed(row).FirstOrDefault() is { } failed)
        {
            problems.Add(
                place,
                $"The column {failed} holds a formula that has failed. Mend it in the spreadsheet, or type the value in."
            );
            return null;
        }

        if (
            Required("id") is { } id
            && (!IsName().IsMatch(id) || id.Equals(Fleet.All, StringComparison.OrdinalIgnoreCase))
        )
        {
            problems.Add(
                place,
                $"{Wording.Quote(id)} cannot be an id. Use up to 64 letters, digits, '-', '_' and '.', and not the word 'all'; free text goes in the column name."
            );
        }

        if (row.Cells.Skip(columns.Width).Any(cell => cell.Length > 0))
        {
            problems.Add(
                place,
                "This row has more cells than the header. Put quotes around a cell that holds the separator."
            );
        }

        if (this["name"]?.Length > LongestName)
        {
            problems.Add(place, $"The name is longer than the limit of {LongestName} characters. Shorten it.");
        }

        if (
            Required("model") is not { } model
            || catalog.Find(new SourceText(model, place), problems) is not { } profile
            || Id is null
        )
        {
            return null;
        }

        var device = new DeviceSpec(
            Id,
            profile.Skipping(Skipped(profile)),
            Link(profile) ?? new LinkAddress.Serial($"line {place.Line}", 0)
        )
        {
            Name = Wording.Printable(this["name"] ?? Id),
            Address = Address(profile),
            Groups = Groups,
            InputNames = InputNames(profile),
            Drift = this["drift"] is { } drift
                ? Fields.Choice<DriftPolicy>("drift", new SourceText(drift, place), problems) ?? default
                : venue.Drift,
            Poll = venue.Poll,
            Circuit = Circuit(venue),
            User = this["user"],
            Password = this["password"] is { } password
                ? Secrets.Resolve(new SourceText(password, place), problems)
                : null,
        };
        if (Families.Of(profile).LoginFault(device) is { } fault)
        {
            problems.Add(place, fault);
        }

        return device;
    }

    [GeneratedRegex(@"^[\p{L}\p{N}][\p{L}\p{M}\p{N}_.-]{0,63}\z")]
    private static partial Regex IsName();

    private ImmutableArray<string> Words(string column) =>
        [
            .. (this[column] ?? "")
                .Split([' ', ',', ';', '|', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries)
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];

    /// <summary>Power and input are what everything else is decided by, so they are always asked.</summary>
    private List<string> Skipped(Profile profile)
    {
        var skippable = profile
            .Parameters.Where(parameter =>
                parameter.Read is not null && parameter != profile.Heartbeat && parameter.Name != Names.Input
            )
            .Select(parameter => parameter.Name);
        var names = Words("skip").Select(ChangeRequestBuilder.Canonical).ToLookup(skippable.Contains);
        foreach (var name in names[false])
        {
            problems.Add(
                place,
                $"{Wording.Quote(name)} is not a query that {profile.Model} can do without. {Wording.Suggest(name, skippable)}"
            );
        }

        return [.. names[true]];
    }

    private string? Required(string column)
    {
        if (this[column] is null)
        {
            problems.Add(place, $"The {column} is empty. Fill it in, or remove the row.");
        }

        return this[column];
    }

    private LinkAddress? Link(Profile profile)
    {
        var (text, port) = (this["link"] ?? this["host"]) is { } given
            ? (given, this["port"])
            : (this["port"] ?? Required("link"), null);
        var link = text is null ? null : Parse(text);
        return link is LinkAddress.Serial && WithSpeed(text!) is var fuller && fuller != text ? Parse(fuller) : link;

        LinkAddress? Parse(string written)
        {
            if (!LinkText.TryParse(written, port, profile, out var parsed, out var problem))
            {
                problems.Add(place, problem);
            }

            return parsed;
        }
    }

    /// <summary>Adds the columns that describe a local port. A serial server keeps its own settings, so there they are only notes.</summary>
    private string WithSpeed(string link)
    {
        foreach (var column in ((string[])["baud", "parity"]).Where(column => this[column] is not null))
        {
            var option = $"{column}={this[column]}";
            if (
                link.Contains($"{column}=", StringComparison.OrdinalIgnoreCase)
                && !link.Contains(option, StringComparison.OrdinalIgnoreCase)
            )
            {
                problems.Add(place, $"The link and the column {column} say different things. Keep one.");
            }

            link += (link.Contains('?', StringComparison.Ordinal) ? "&" : "?") + option;
        }

        return link;
    }

    private string? Address(Profile profile)
    {
        if (this["address"] is not { } typed || typed.Equals("ZZ", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        // A spreadsheet turns 01 into 1, or into '01.
        var addresses = Families.Of(profile).Addresses(profile);
        var number = new WholeNumbers(0, int.MaxValue).Parse(typed.TrimStart('\''))?.Number;
        var address = addresses.FirstOrDefault(candidate =>
            number is not null && TextCoding.Integer(candidate) == number
        );
        if (address is null)
        {
            problems.Add(
                place,
                addresses.IsEmpty
                    ? $"{profile.Model} has no address, so it cannot be {Wording.Quote(typed)}. Leave the cell empty, and give the device a link of its own."
                    : $"The address cannot be {Wording.Quote(typed)}. Give the ID from the device's menu, {addresses[0]} to {addresses[^1]}."
            );
        }

        return address ?? typed;
    }

    private string? Circuit(VenueSettings venue)
    {
        var typed = this["circuit"];
        var known = venue.Circuits.Keys.FirstOrDefault(name => name.Equals(typed, StringComparison.OrdinalIgnoreCase));
        if (typed is not null && known is null && venue.IsRead)
        {
            var cure = venue.Circuits.IsEmpty
                ? $"Add it there: 'circuits: {{ {Wording.Printable(typed)}: {{ batch: 4, every: 2s }} }}'."
                : Wording.Suggest(typed, venue.Circuits.Keys);
            problems.Add(place, $"The circuit {Wording.Quote(typed)} is not in venue.yaml. {cure}");
        }

        return known;
    }

    private ImmutableDictionary<string, Value> InputNames(Profile profile)
    {
        var names = ImmutableDictionary<string, Value>.Empty;
        foreach (var name in columns.InputNames)
        {
            if (columns.Input(row, name) is not { } typed)
            {
                continue;
            }

            var inputs = profile.FindSetting(Names.Input)?.Values;
            var input = inputs?.Parse(typed);
            if (input is null)
            {
                problems.Add(
                    place,
                    $"input.{name} cannot be {Wording.Quote(typed)} on {profile.Model}. {inputs?.Cure(typed) ?? "It has no input to choose: leave the cell empty."}"
                );
            }

            names = names.Add(name, input ?? Value.Word(typed));
        }

        return names;
    }
}
