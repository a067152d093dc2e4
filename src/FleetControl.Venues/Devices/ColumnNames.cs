using FleetControl.Venues.Files;

namespace FleetControl.Venues.Devices;

/// <summary>The columns of a device list, and the titles that people give them.</summary>
internal static class ColumnNames
{
    public const string Id = "id";
    public const string Model = "model";
    public const string Link = "link";
    public const string Host = "host";
    public const string Port = "port";
    public const string Baud = "baud";
    public const string Parity = "parity";
    public const string Address = "address";
    public const string Groups = "groups";
    public const string Circuit = "circuit";
    public const string User = "user";
    public const string Password = "password";
    public const string Name = "name";
    public const string Drift = "drift";
    public const string Skip = "skip";
    public const string Mac = "mac";

    /// <summary>A column such as <c>input.main</c> says which input of each device goes by the name "main".</summary>
    public const string InputPrefix = "input.";

    /// <summary>The groups that the latest import gave a device, so that the next changes only those.</summary>
    public const string ImportedGroups = "imported groups";

    private const int MinKnownColumnsInHeader = 2;

    private static readonly Dictionary<string, string[]> SpellingsByColumn = new()
    {
        [Id] = ["id", "deviceid"],
        [Model] = ["model", "devicemodel", "modelname", "profile"],
        [Link] = ["link", "connection"],
        [Host] = ["host", "hostname", "ip", "ipaddress", "ipaddr", "iphost", "hostip"],
        [Port] = ["port", "tcpport", "ipport", "comport", "serialport"],
        [Baud] = ["baud", "baudrate"],
        [Parity] = ["parity"],
        [Address] = ["address", "addr", "unitid", "projectorid"],
        [Groups] = ["groups", "group", "tags"],
        [Circuit] = ["circuit"],
        [User] = ["user", "username", "login"],
        [Password] = ["password", "pass", "pwd"],
        [Name] = ["name", "devicename", "label"],
        [Drift] = ["drift"],
        [Skip] = ["skip", "skipqueries"],
        [Mac] = ["mac", "macaddress"],
    };

    private static readonly Dictionary<string, string> ColumnsBySpelling = IndexBySpelling();

    /// <summary>Every column but those that name an input.</summary>
    public static IEnumerable<string> All => SpellingsByColumn.Keys;

    /// <returns>The column that a title means; null if it means none.</returns>
    public static string? FromTitle(string title)
    {
        if (title.StartsWith(InputPrefix, StringComparison.OrdinalIgnoreCase))
        {
            var inputName = title[InputPrefix.Length..].Trim().ToLowerInvariant();
            return InputPrefix + inputName;
        }

        return ColumnsBySpelling.GetValueOrDefault(Normalize(title));
    }

    /// <summary>Keeps only the letters and digits, in lower case.</summary>
    public static string Normalize(string title) => string.Concat(title.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>How many different columns the cells of a row would mean as titles.</summary>
    public static int CountKnown(Row row) => row.Cells.Select(FromTitle).OfType<string>().Distinct().Count();

    public static bool IsHeader(Row row) => CountKnown(row) >= MinKnownColumnsInHeader;

    private static Dictionary<string, string> IndexBySpelling()
    {
        var columns = new Dictionary<string, string>();
        foreach (var (column, spellings) in SpellingsByColumn)
        {
            foreach (var spelling in spellings)
            {
                columns.Add(spelling, column);
            }
        }

        return columns;
    }
}
