using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using CsCheck;
using FleetControl.Domain.Text;
using FleetControl.Venues;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Profiles;

namespace FleetControl.Tests.Fuzzing;

/// <summary>A damaged device list gives devices or a problem, and never an exception or a hang.</summary>
public sealed class DeviceListFuzzTests : IDisposable
{
    private const string Csv = "devices.csv";
    private const string Xlsx = "devices.xlsx";
    private const string SheetPart = "xl/worksheets/sheet1.xml";

    private const string List = """
        id,model,link,port,address,groups,name,user,password,skip,drift,input.main
        left,panasonic-pt-d4000,tcp://192.0.2.10:4001,,01,hall stage,Left,,,lamp-hours,,dvi
        right,panasonic-pt-d4000,192.0.2.10,4001,2,"Main Hall; stage",Right,,,,,
        # A comment
        bar,pjlink,tcp://bar.example?login=sha256,,,bar,"The ""Bar"" 2",,word,,,31
        big,panasonic-pt-rq35k,ntcontrol://[2001:db8::1]:1024,,,,,admin1,word,,,
        scaler,analogway-vscale,serial:///dev/ttyUSB0?baud=9600&parity=none,,,,,,,,,1
        board,digitalview-1920,COM3,,,,,,,,,
        """;

    private static readonly string[] ListTokens =
    [
        .. "\" , ; | \t \n \r \0 \u001A # ' ? & = : / :// @ [ ] % . .. - ${ }".Split(' '),
        .. "sep= id model link ip port baud parity input. input.main circuit all ZZ #N/A http:// serial:".Split(' '),
        .. "\u00EF\u00BB\u00BF \u00FF\u00FE \u00EF\u00BF\u00BF \u00CC\u0081 \u00C4\u00B0 \u00D9\u00A3".Split(' '),
        "\u00F0\u009F\u008E\u00A5",
        " ",
    ];

    private static readonly string[] XmlTokens =
    [
        "<",
        "\"",
        "ZZZZZ",
        "&#xFFFF;",
        "_xD800_",
        "<x:row/>",
        "<x:c t=\"e\"><x:v>#N/A</x:v></x:c>",
        " state=\"hidden\"",
    ];

    private static readonly Encoding[] Encodings = [Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];
    private static readonly Lazy<byte[]> GoodWorkbook = new(CreateWorkbook);

    private readonly VenueFolder _folder = new();

    [Fact]
    public void The_lists_are_good_before_they_are_damaged()
    {
        Assert.Empty(Read(Csv, Encoding.UTF8.GetBytes(List)));
        Assert.Empty(Read(Xlsx, GoodWorkbook.Value));
    }

    [Fact]
    public Task A_damaged_CSV_file_gives_devices_or_a_problem() =>
        Fuzzer.CheckAsync(1_500, random => Read(Csv, random.Mutate(DrawCsvFile(random), ListTokens)));

    [Fact]
    public Task A_damaged_archive_gives_devices_or_a_problem() =>
        Fuzzer.CheckAsync(100, random => Read(Xlsx, random.Mutate(GoodWorkbook.Value, XmlTokens)));

    [Fact]
    public Task A_workbook_with_a_damaged_part_gives_devices_or_a_problem() => Fuzzer.CheckAsync(200, random =>
        {
            var part = random.Pick([SheetPart, SheetPart, "xl/sharedStrings.xml", "xl/workbook.xml", "xl/styles.xml"]);
            string[] tokens = [.. XmlTokens, .. ListTokens];

            Read(Xlsx, ChangePart(part, xml => random.Mutate(xml, tokens)));
        });

    [Theory]
    [InlineData("<x:row r=\"2000000000\"><x:c r=\"A2000000000\"><x:v>1</x:v></x:c></x:row>")]
    [InlineData("<x:row r=\"9\"><x:c r=\"FAAAAAA9\"><x:v>1</x:v></x:c></x:row>")]
    public Task A_cell_beyond_the_edge_of_any_sheet_is_refused(string row) =>
        Fuzzer.FinishInTimeAsync(() =>
        {
            var workbook = ChangePart(SheetPart, xml => InsertBefore(xml, "</x:sheetData>", row));

            var problem = Assert.Single(Read(Xlsx, workbook));

            Assert.Contains("larger than a spreadsheet can be", problem, StringComparison.Ordinal);
        });

    [Theory]
    [InlineData("tags")]
    [InlineData("ip")]
    public Task A_header_that_repeats_a_title_without_end_is_refused(string title) =>
        Fuzzer.FinishInTimeAsync(() =>
        {
            var header = "id,model," + string.Join(',', Enumerable.Repeat(title, 50_000));

            Assert.NotEmpty(Read(Csv, Encoding.UTF8.GetBytes(header)));
        });

    public void Dispose() => _folder.Dispose();

    private static byte[] DrawCsvFile(PCG random)
    {
        var separator = random.Pick([',', ',', ';', '\t']);
        var firstLine = random.OneIn(4) ? $"sep={separator}\n" : "";
        var text = firstLine + List.Replace(',', separator);
        if (!random.OneIn(8))
        {
            return Encoding.UTF8.GetBytes(text);
        }

        var encoding = random.Pick(Encodings);
        return [.. encoding.Preamble, .. encoding.GetBytes(text)];
    }

    private static byte[] CreateWorkbook()
    {
        using var workbook = new XLWorkbook();
        workbook.Properties.Created = DateTime.UnixEpoch;
        var sheet = workbook.AddWorksheet("devices");
        foreach (var (index, line) in List.Split('\n').Index())
        {
            var cells = line.Trim().Replace("\"", "", StringComparison.Ordinal).Split(',');
            sheet.Cell(index + 1, 1).InsertData(cells, transpose: true);
        }

        sheet.Cell("D3").Value = 4001;
        sheet.Range("B2:B3").Merge();
        using var stream = new MemoryStream();
        workbook.SaveAs(stream);
        return stream.ToArray();
    }

    private static byte[] InsertBefore(byte[] xml, string tag, string text)
    {
        var index = xml.AsSpan().IndexOf(Encoding.UTF8.GetBytes(tag));
        return [.. xml[..index], .. Encoding.UTF8.GetBytes(text), .. xml[index..]];
    }

    private static byte[] ChangePart(string name, Func<byte[], byte[]> change)
    {
        using var workbook = new MemoryStream();
        workbook.Write(GoodWorkbook.Value);
        using (var zip = new ZipArchive(workbook, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var part = zip.GetEntry(name)!.Open();
            var xml = new byte[part.Length];
            part.ReadExactly(xml);
            part.SetLength(0);
            part.Write(change(xml));
        }

        return workbook.ToArray();
    }

    /// <returns>The problems. There must be one if there is no device.</returns>
    private string[] Read(string fileName, byte[] bytes)
    {
        _folder.WithFile(fileName, bytes);
        var problems = new Problems();
        var reader = new DeviceListReader(fileName, ProfileCatalog.BuiltIn, new VenueSettings("Test"), problems);

        var fleet = reader.Read(_folder[fileName]);

        Assert.True(fleet.Devices.Any() || problems.Count > 0, "The list was dropped without a word.");
        return [.. problems.All.Select(problem => problem.ToString())];
    }
}
