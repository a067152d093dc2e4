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
internal sealed class DeviceRowReader(Row row, DeviceListHeader header, SourceLocation location, Problems problems)
{
    private const int MaxNameLength = 200;

    /// <summary>Panasonic's address for every device on a line, which is the same as giving none.</summary>
    private const string BroadcastAddress = "ZZ";

    private static readonly char[] WordSeparators = [' ', ',', ';', '|', '\n', '\t'];
    private static readonly WholeNumbers AddressNumbers = new(0, int.MaxValue);

    public string? Id => GetCell(ColumnNames.Id);

    public string? Model => GetCell(ColumnNames.Model);

    public ImmutableArray<string> Groups => GetWords(ColumnNames.Groups);

    public static string DescribeEmptyCell(string column) => $"The {column} is empty. Fill it in, or remove the row.";

    /// <returns>
    /// Null only if the id or the model is empty, the model is unknown, or a formula has failed. A row with any other
    /// problem still helps to check the scenes.
    /// </returns>
    public DeviceSpec? Read(ProfileCatalog catalog, VenueSettings settings, HashSet<string> roomNames)
    {
        if (header.FindColumnWithFormulaError(row) is { } column)
        {
            Report(
                $"The column {column} holds a formula that has failed. "
                    + "Mend it in the spreadsheet, or type the value in."
            );
            return null;
        }

        CheckId();
        CheckWidth();
        CheckName();
        var profile = ReadProfile(catalog);
        if (profile is null || Id is not { } id)
        {
            return null;
        }

        var skippedQueries = ReadSkippedQueries(profile);
        var link = new LinkCellsReader(row, header, location, problems).Read(profile) ?? CreatePlaceholderLink();
        var groupCell = new GroupCell(GetCell(ColumnNames.Groups));
        var device = new DeviceSpec(id, profile.WithoutQueries(skippedQueries), link)
        {
            Name = Wording.Printable(GetCell(ColumnNames.Name) ?? id),
            Address = ReadAddress(profile),
            Groups = Groups,
            Phrases = groupCell.Phrases,
            Rooms = groupCell.GetRooms(roomNames),
            InputNames = ReadInputNames(profile),
            Drift = ReadDrift(settings),
            PollInterval = settings.PollInterval,
            Circuit = ReadCircuit(settings),
            User = GetCell(ColumnNames.User),
            Password = ReadPassword(),
        };
        if (Families.Of(profile).FindLoginFault(device) is { } loginProblem)
        {
            Report(loginProblem);
        }

        return WithWakeAddress(device);
    }

    /// <summary>Power and input are what everything else is decided by, so they are always asked.</summary>
    private static bool IsSkippable(Parameter parameter, Profile profile) =>
        parameter.Read is not null && parameter != profile.Heartbeat && parameter.Name != Names.Input;

    private static string? FindAddress(string cell, ImmutableArray<string> validAddresses)
    {
        // A spreadsheet turns 01 into 1, or into '01.
        if (AddressNumbers.Parse(cell.TrimStart('\''))?.Number is not { } number)
        {
            return null;
        }

        return validAddresses.FirstOrDefault(address => TextCoding.ParseInteger(address) == number);
    }

    private void Report(string message) => problems.Add(location, message);

    private string? GetCell(string column) => header.GetCell(row, column);

    private ImmutableArray<string> GetWords(string column)
    {
        if (GetCell(column) is not { } cell)
        {
            return [];
        }

        var words = cell.Split(WordSeparators, StringSplitOptions.RemoveEmptyEntries);
        return [.. words.Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>
    /// Stands in for a link that has a problem. No two rows get the same, so none seem to share a line.
    /// </summary>
    private LinkAddress.Serial CreatePlaceholderLink() => new($"line {location.Line}", Baud: 0);

    private void CheckId()
    {
        if (Id is not { } id)
        {
            Report(DescribeEmptyCell(ColumnNames.Id));
            return;
        }

        if (!DeviceIds.IsValid(id) || id.Equals(Fleet.All, StringComparison.OrdinalIgnoreCase))
        {
            Report(
                $"{Wording.Quote(id)} cannot be an id. Use up to 64 letters, digits, '-', '_' and '.', "
                    + "and not the word 'all'; free text goes in the column name."
            );
        }
    }

    private void CheckWidth()
    {
        var extraCells = row.Cells.Skip(header.Width);
        if (extraCells.Any(cell => cell.Length > 0))
        {
            Report("This row has more cells than the header. Put quotes around a cell that holds the separator.");
        }
    }

    private void CheckName()
    {
        if (GetCell(ColumnNames.Name) is { Length: > MaxNameLength })
        {
            Report($"The name is longer than the limit of {MaxNameLength} characters. Shorten it.");
        }
    }

    private Profile? ReadProfile(ProfileCatalog catalog)
    {
        if (Model is not { } model)
        {
            Report(DescribeEmptyCell(ColumnNames.Model));
            return null;
        }

        var found = new Problems();
        var profile = catalog.Find(new SourceText(model, location), found);
        foreach (var problem in found.All)
        {
            // In a list with passwords, a text that is like no model may be one of them.
            var isNearModel = problem.Message.Contains("Did you mean", StringComparison.Ordinal);
            var mayBePassword = !isNearModel && header.FindIndex(ColumnNames.Password) is not null;
            Report(mayBePassword ? CellMask.Hide(problem.Message, [model]) : problem.Message);
        }

        return profile;
    }

    private List<string> ReadSkippedQueries(Profile profile)
    {
        var skipped = new List<string>();
        foreach (var word in GetWords(ColumnNames.Skip))
        {
            var name = ChangeRequestBuilder.NormalizeName(word);
            var skippableNames = profile
                .Parameters.Where(parameter => IsSkippable(parameter, profile))
                .Select(parameter => parameter.Name);
            if (skippableNames.Contains(name))
            {
                skipped.Add(name);
                continue;
            }

            var advice = Wording.Suggest(name, skippableNames);
            Report($"{Wording.Quote(name)} is not a query that {profile.Model} can do without. {advice}");
        }

        return skipped;
    }

    /// <returns>The cell as it is written if it is no valid address.</returns>
    private string? ReadAddress(Profile profile)
    {
        var cell = GetCell(ColumnNames.Address);
        if (cell is null || cell.Equals(BroadcastAddress, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var validAddresses = Families.Of(profile).AddressesOf(profile);
        if (validAddresses.IsEmpty)
        {
            Report(
                $"{profile.Model} has no address, so it cannot be {Wording.Quote(cell)}. "
                    + "Leave the cell empty, and give the device a link of its own."
            );
            return cell;
        }

        if (FindAddress(cell, validAddresses) is { } address)
        {
            return address;
        }

        Report(
            $"The address cannot be {Wording.Quote(cell)}. "
                + $"Give the ID from the device's menu, {validAddresses[0]} to {validAddresses[^1]}."
        );
        return cell;
    }

    private ImmutableDictionary<string, Value> ReadInputNames(Profile profile)
    {
        var inputsByName = ImmutableDictionary<string, Value>.Empty;
        foreach (var name in header.InputNames)
        {
            if (GetCell(ColumnNames.InputPrefix + name) is not { } cell)
            {
                continue;
            }

            var validInputs = profile.FindSetting(Names.Input)?.Values;
            var input = validInputs?.Parse(cell);
            if (input is null)
            {
                var advice = validInputs?.SuggestCorrection(cell) ?? "It has no input to choose: leave the cell empty.";
                Report($"input.{name} cannot be {Wording.Quote(cell)} on {profile.Model}. {advice}");
            }

            inputsByName = inputsByName.Add(name, input ?? Value.Word(cell));
        }

        return inputsByName;
    }

    private DriftPolicy ReadDrift(VenueSettings settings)
    {
        if (GetCell(ColumnNames.Drift) is not { } cell)
        {
            return settings.Drift;
        }

        return YamlFields.ParseEnum<DriftPolicy>(ColumnNames.Drift, new SourceText(cell, location), problems)
            ?? default;
    }

    private string? ReadCircuit(VenueSettings settings)
    {
        if (GetCell(ColumnNames.Circuit) is not { } cell)
        {
            return null;
        }

        var circuit = settings.Circuits.Keys.FirstOrDefault(name =>
            name.Equals(cell, StringComparison.OrdinalIgnoreCase)
        );
        if (circuit is null && settings.IsRead)
        {
            var advice = settings.Circuits.IsEmpty
                ? $"Add it there: 'circuits: {{ {Wording.Printable(cell)}: {{ batch: 4, every: 2s }} }}'."
                : Wording.Suggest(cell, settings.Circuits.Keys);
            Report($"The circuit {Wording.Quote(cell)} is not in venue.yaml. {advice}");
        }

        return circuit;
    }

    /// <summary>An inventory's column of MAC addresses may hold anything, so a bad cell is a note and no problem.</summary>
    private DeviceSpec WithWakeAddress(DeviceSpec device)
    {
        if (
            GetCell(ColumnNames.Mac) is not { } cell
            || device.Link is not LinkAddress.Network
            || device.Address is not null
        )
        {
            return device;
        }

        if (WakeAddress.Parse(cell) is { } wake)
        {
            return device with { Wake = wake };
        }

        return device with
        {
            Note = $"{location}: The mac is no MAC address, so {device.Id} is never woken. {WakeAddress.Advice}",
        };
    }

    private Secret? ReadPassword()
    {
        var cell = GetCell(ColumnNames.Password);
        return cell is null ? null : Secrets.Resolve(new SourceText(cell, location), problems);
    }
}
