using System.Text;
using ClosedXML.Excel;

namespace FleetControl.Tests.Venues.Files;

/// <summary>Files as people save them give the same fleet as a clean one.</summary>
public sealed class SavedFileTests
{
    private const string CleanList =
        "id,model,link,address,name\n"
        + "left,panasonic-pt-d4000,serial://COM3,01,Bühne\n"
        + "bar,pjlink,tcp://192.0.2.10:4352,,Café";
    private const string ExpectedFleet = "left serial://COM3?baud=9600 01 Bühne; bar tcp://192.0.2.10:4352  Café";

    private static readonly Dictionary<string, byte[]> SavedLists = new()
    {
        { "byte-order mark", [.. Encoding.UTF8.Preamble, .. Utf8(CleanList)] },
        {
            "UTF-16 with tabs",
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(CleanList.Replace(',', '\t'))]
        },
        { "UTF-16 with no mark", Encoding.BigEndianUnicode.GetBytes(CleanList) },
        { "Windows-1252 with semicolons", Encoding.Latin1.GetBytes(CleanList.Replace(',', ';').Replace("\n", "\r\n")) },
        { "sep= line", Utf8("sep=|\n" + CleanList.Replace(',', '|')) },
        { "old Mac line ends", Utf8(CleanList.Replace('\n', '\r')) },
        { "title and empty rows", Utf8($"Projectors, hall A,,,\n,,,,\n\n{CleanList.Replace("\n", "\n,,,,\n")}\n\n") },
        {
            "case, spaces and extra columns",
            Utf8(
                "Room, ID ,MODEL,Link\u00a0,Address,Name,Cost\n"
                    + "A, left\u00a0,Panasonic-PT-D4000,com3,1, Bühne,9\n"
                    + "B,bar,PJLink, 192.0.2.10 ,,\"Café\",9"
            )
        },
        {
            "asset numbers and comments",
            Utf8(
                "Asset,id,model,link,address,name\n"
                    + "#1042,left,panasonic-pt-d4000,COM3,1,Bühne\n"
                    + "# 7,old,pjlink,h.example,,\n"
                    + "#N/A,bar,pjlink,192.0.2.10,,Café"
            )
        },
        {
            "synonyms",
            Utf8(
                "Device ID,Model,IP Address,Port,Addr,Label\n"
                    + "left,panasonic-pt-d4000,,COM3,1,Bühne\n"
                    + "bar,pjlink,192.000.002.010,4352,,Café"
            )
        },
    };

    public static TheoryData<string> WaysToSave => [.. SavedLists.Keys];

    [Theory]
    [MemberData(nameof(WaysToSave))]
    public void A_list_reads_the_same_however_it_was_saved(string wayToSave)
    {
        using var folder = new VenueFolder().WithFile("devices.csv", SavedLists[wayToSave]);

        Assert.Equal(ExpectedFleet, DescribeFleet(folder));
    }

    [Fact]
    public void Another_code_page_is_not_taken_for_Windows_1252()
    {
        using var folder = new VenueFolder().WithFile(
            "devices.csv",
            [.. Utf8("id,model,link,name\na,pjlink,h.example,"), 0xD1, 0xF6, 0xE5, 0xED, 0xE0]
        );

        Assert.StartsWith(
            "devices.csv:2: The letters on this line",
            Assert.Single(folder.ReadProblems()),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_workbook_reads_like_the_clean_file()
    {
        object?[][] rows =
        [
            ["Projectors"],
            [],
            ["ID", "Model", "Host", "Port", "Address", "Name"],
            ["left", "panasonic-pt-d4000", "COM3", null, 1, "Bühne\u00a0"],
            [],
            ["bar", "pjlink", "192.0.2.10", 4352, null, "Café"],
        ];
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Notes").Cell(1, 1).Value = "Ask the front desk";
        workbook.AddWorksheet("Hall").Cell(2, 2).InsertData(rows);
        using var folder = CreateFolderWith(workbook);

        Assert.Equal(ExpectedFleet, DescribeFleet(folder));
    }

    [Fact]
    public void Merged_cells_hold_for_each_of_their_rows_and_a_wide_sheet_beside_the_list_does_no_harm()
    {
        string?[][] rows =
        [
            ["id", "model", "link", "groups"],
            ["a", "pjlink", "a.example", "stage"],
            ["b", null, "b.example"],
            ["c", null, "c.example"],
        ];
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Calendar").Cell(1, 730).Value = "Dec 31";
        var sheet = workbook.AddWorksheet("Hall");
        sheet.Cell(1, 1).InsertData(rows);
        sheet.Range("B2:B4").Merge();
        sheet.Range("D2:D3").Merge();
        using var folder = CreateFolderWith(workbook);

        var devices = folder.ReadVenue().Fleet.Devices;

        Assert.Equal(
            ["a stage", "b stage", "c "],
            devices.Select(device => $"{device.Id} {string.Concat(device.Groups)}")
        );
    }

    [Fact]
    public void Two_sheets_that_could_be_the_list_are_not_guessed_between()
    {
        string[][] rows =
        [
            ["id", "model", "link"],
        ];
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Old").Cell(1, 1).InsertData(rows);
        workbook.AddWorksheet("New").Cell(1, 1).InsertData(rows);
        using var folder = CreateFolderWith(workbook);

        Assert.Equal(
            "devices.xlsx: The sheets 'Old' and 'New' all look like device lists. Name the one that counts 'devices'.",
            Assert.Single(folder.ReadProblems())
        );
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string DescribeFleet(VenueFolder folder)
    {
        var devices = folder.ReadVenue().Fleet.Devices;
        return string.Join("; ", devices.Select(device => $"{device.Id} {device.Link} {device.Address} {device.Name}"));
    }

    private static VenueFolder CreateFolderWith(XLWorkbook workbook)
    {
        var folder = new VenueFolder();
        workbook.SaveAs(folder["devices.xlsx"]);
        File.Delete(folder["devices.csv"]);
        return folder;
    }
}
