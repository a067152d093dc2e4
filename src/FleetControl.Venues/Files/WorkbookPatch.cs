using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Files;

/// <summary>Changes cells of one sheet of a workbook. Every other part of the file is left as it is.</summary>
internal static class WorkbookPatch
{
    /// <param name="lastLine">The last row that holds anything.</param>
    /// <exception cref="InputException">The edit could damage the workbook.</exception>
    public static byte[] Apply(byte[] bytes, string fileName, string sheetName, SheetEdit edit, int lastLine)
    {
        try
        {
            using var stream = new MemoryStream();
            stream.Write(bytes);
            using (var zip = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
            {
                var part = WorkbookParts.FindSheet(zip, sheetName);
                var sheet = WorkbookParts.Load(part);
                new WorksheetPatch(sheet.Root!, fileName).Apply(edit, lastLine);
                Replace(part, sheet);
            }

            return stream.ToArray();
        }
        catch (Exception failure)
            when (failure is XmlException or InvalidDataException or InvalidOperationException or FormatException)
        {
            var message =
                "The workbook is laid out in a way that cannot be edited safely from here, so it was left alone. "
                + "Make the change in a spreadsheet program, or save it there again as .xlsx.";
            throw new InputException([new Problem(new SourceLocation(fileName), message)]);
        }
    }

    private static void Replace(ZipArchiveEntry part, XDocument content)
    {
        using var stream = part.Open();
        stream.SetLength(0);
        var settings = new XmlWriterSettings
        {
            Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            NewLineHandling = NewLineHandling.None,
        };
        using var writer = XmlWriter.Create(stream, settings);
        content.Save(writer);
    }
}
