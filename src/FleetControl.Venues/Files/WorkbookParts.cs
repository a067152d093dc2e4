using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace FleetControl.Venues.Files;

/// <summary>Finds the XML of a sheet among the parts of a workbook.</summary>
internal static class WorkbookParts
{
    private static readonly Uri PackageRoot = new("package://workbook/");

    /// <exception cref="InvalidOperationException">There is no such part.</exception>
    public static ZipArchiveEntry FindSheet(ZipArchive zip, string sheetName)
    {
        var workbook = Follow(zip, "", link => link.Attribute("Type")?.Value.Split('/')[^1] == "officeDocument");
        var sheet = Load(workbook)
            .Descendants()
            .First(element => element.Name.LocalName == "sheet" && element.Attribute("name")?.Value == sheetName);
        var id = sheet.Attributes().First(attribute => attribute.Name.LocalName == "id").Value;
        return Follow(zip, workbook.FullName, link => link.Attribute("Id")?.Value == id);
    }

    /// <summary>Finds the part that one of another part's relationships points to.</summary>
    private static ZipArchiveEntry Follow(ZipArchive zip, string from, Func<XElement, bool> isWanted)
    {
        var source = new Uri(PackageRoot, from);
        var links = Load(GetPart(zip, new Uri(source, $"_rels/{Path.GetFileName(from)}.rels")));
        var target = links.Root!.Elements().First(isWanted).Attribute("Target")?.Value;
        return GetPart(zip, new Uri(source, target));
    }

    private static ZipArchiveEntry GetPart(ZipArchive zip, Uri address)
    {
        var path = Uri.UnescapeDataString(address.AbsolutePath).TrimStart('/');
        return zip.Entries.First(entry => entry.FullName.Equals(path, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The reader's defaults refuse a document type, and keep white space.</summary>
    public static XDocument Load(ZipArchiveEntry part)
    {
        using var stream = part.Open();
        using var reader = XmlReader.Create(stream);
        return XDocument.Load(reader);
    }
}
