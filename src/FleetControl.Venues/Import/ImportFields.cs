using FleetControl.Venues.Devices;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Import;

/// <summary>What a column of someone's own spreadsheet can hold, and the titles that they give it.</summary>
internal static class ImportFields
{
    public const string Make = "make";

    /// <summary>What sort of equipment a row is, in a sheet that lists more than projectors.</summary>
    public const string Kind = "kind";

    private const int MinKnownTitles = 2;

    /// <summary>Words that add nothing to a title, as in "Projector name" and "PJLink password".</summary>
    private static readonly string[] Fillers =
    [
        .. Split("projector device equipment display unit pj pjlink control network lan static the of"),
    ];

    /// <summary>Beyond those of a device list. Where two columns could hold a field, the earlier title wins.</summary>
    private static readonly Dictionary<string, string[]> TitlesByField = new()
    {
        [ColumnNames.Name] = Split(
            "name projector device equipment unit display friendlyname item description beamer projektor gerat "
                + "geratename bezeichnung nom nombre nome naam"
        ),
        [Make] = Split("make manufacturer brand vendor maker mfr mfg hersteller marke marque fabricant marca merk"),
        [ColumnNames.Model] = Split(
            "model modelno modelnumber makemodel makeandmodel manufacturermodel brandmodel product modell modele "
                + "modelo modello"
        ),
        [ColumnNames.Link] = Split(
            "link connection ipaddress ip ipv4 ipv4address ipaddr ipadress ipadresse adresseip direccionip "
                + "indirizzoip ipadres iphostname iporhostname ipaddresshostname ipport ipaddressport host hostname url"
        ),
        [ColumnNames.Groups] = Split(
            "location room area zone gallery space hall floor building site venue roomname standort raum ort salle "
                + "lieu emplacement sala ubicacion locatie"
        ),
        [ColumnNames.User] = Split("user username benutzer benutzername utilisateur usuario"),
        [ColumnNames.Password] = Split("password pw passwd passcode passwort kennwort motdepasse contrasena"),
        [Kind] = Split("type category kind typ"),
    };

    /// <summary>Every field but those that name an input.</summary>
    public static IReadOnlyList<string> All { get; } =
    [
        ColumnNames.Name,
        Make,
        ColumnNames.Model,
        ColumnNames.Link,
        ColumnNames.Port,
        ColumnNames.Groups,
        ColumnNames.User,
        ColumnNames.Password,
        ColumnNames.Id,
        ColumnNames.Address,
        ColumnNames.Baud,
        ColumnNames.Parity,
        ColumnNames.Circuit,
        ColumnNames.Drift,
        ColumnNames.Skip,
        ColumnNames.Mac,
        Kind,
    ];

    public static int CountKnown(Row row) => row.Cells.Select(FromTitle).OfType<string>().Distinct().Count();

    public static bool IsHeader(Row row) => CountKnown(row) >= MinKnownTitles;

    /// <returns>Null if the title means nothing that is imported.</returns>
    public static string? FromTitle(string title)
    {
        var field = Find(Normalize(title)) ?? ColumnNames.FromTitle(title) ?? FindWithoutFillers(title);
        return field == ColumnNames.Host ? ColumnNames.Link : field;
    }

    /// <summary>Lower for a title that is surer to mean its field.</summary>
    public static int RankOf(string title, string field)
    {
        var titles = TitlesByField.GetValueOrDefault(field, [field]);
        var rank = titles.IndexOf(Normalize(title));
        if (rank < 0)
        {
            rank = titles.IndexOf(DropFillers(title));
        }

        return rank < 0 ? titles.Length : rank;
    }

    private static string[] Split(string words) => words.Split(' ');

    private static string Normalize(string title) => ColumnNames.Normalize(DeviceIds.Simplify(title));

    private static string? Find(string title) => TitlesByField.FirstOrDefault(field => field.Value.Contains(title)).Key;

    /// <summary>A remark in brackets goes too.</summary>
    private static string DropFillers(string title) =>
        string.Concat(DeviceIds.Simplify(title.Split('(')[0]).Split('-').Where(word => !Fillers.Contains(word)));

    private static string? FindWithoutFillers(string title)
    {
        var rest = DropFillers(title);
        return Find(rest) ?? ColumnNames.FromTitle(rest);
    }
}
