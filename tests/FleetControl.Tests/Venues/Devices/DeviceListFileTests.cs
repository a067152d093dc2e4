using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using FleetControl.Domain.Errors;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Editing;

namespace FleetControl.Tests.Venues.Devices;

/// <summary>Editing the device list changes the cells that were meant, and nothing else.</summary>
public sealed class DeviceListFileTests : IDisposable
{
    private const string Xlsx = "devices.xlsx";

    private readonly VenueFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("windows-1252")]
    public void A_CSV_file_keeps_every_other_byte(string encodingName)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(encodingName)
            ?? Encoding.GetEncoding(encodingName);
        const string Top = "Théâtre\r\n# mind the gap\n";
        _folder.WithFile(
            "devices.csv",
            Encode(
                Top
                    + "ID;Model;IP;Notes\r\na; \"pjlink\" ;192.0.2.1;\"two\r\nlines; \"\"x\"\"\"\r\n"
                    + "b;pjlink;192.0.2.2;12\" lens\r\n\r\nc;pjlink;192.0.2.3"
            )
        );

        Edit("a", ("link", "192.0.2.9"), ("name", "Café; left"));
        Remove("b");
        Add(("id", "d"), ("model", "pjlink"), ("link", "192.0.2.4"));

        var expected =
            Top
            + "ID;Model;IP;Notes;name\r\na; \"pjlink\" ;192.0.2.9;\"two\r\nlines; \"\"x\"\"\";\"Café; left\"\r\n"
            + "\r\nc;pjlink;192.0.2.3\r\nd;pjlink;192.0.2.4;;\r\n";
        Assert.Equal(Encode(expected), File.ReadAllBytes(_folder["devices.csv"]));

        byte[] Encode(string text) => [.. encoding.Preamble, .. encoding.GetBytes(text)];
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("'=1+1")]
    [InlineData("@left;-right")]
    [InlineData("\"a\", <b> & _x0041_ 日本")]
    [InlineData("007")]
    public void Text_reads_back_unchanged_and_is_no_formula(string text)
    {
        Edit("unit", ("name", text), ("model", "pjlink"), ("password", "=s3cret"));
        var inCsv = _folder.ReadVenue().Fleet.Devices[0];
        Assert.DoesNotMatch("[,;]\"?[=@-]", File.ReadAllText(_folder["devices.csv"]));

        UseWorkbook(_ => { });
        Edit("a", ("name", text), ("password", "=s3cret"));
        var inWorkbook = _folder.ReadVenue().Fleet.Devices[0];

        Assert.All([inCsv, inWorkbook], device => Assert.Equal(text, device.Name));
        Assert.All([inCsv, inWorkbook], device => Assert.Equal("=s3cret", device.Password!.GetPlainText()));
    }

    [Fact]
    public void A_new_link_is_not_contradicted_by_the_old_port()
    {
        _folder.WithFile("devices.csv", "id,model,host,port\na,pjlink,192.0.2.1,5000\n");

        Edit("a", ("link", "192.0.2.2:6000"));

        Assert.Equal("192.0.2.2:6000", _folder.ReadVenue().Fleet.Devices[0].Link.Line);
    }

    [Fact]
    public void A_workbook_keeps_its_other_parts_its_styles_and_its_formulas()
    {
        UseWorkbook(sheet =>
        {
            sheet.Cell("C2").Style.Font.Bold = true;
            sheet.Cell("D1").Value = "sum";
            sheet.Cell("D2").FormulaA1 = "1+1";
        });
        var before = ReadParts();

        Edit("a", ("link", "192.0.2.9"), ("groups", "Main Hall"));
        Remove("b");
        Add(("id", "c"), ("model", "pjlink"), ("link", "192.0.2.3"));
        Add(("id", "d"), ("model", "pjlink"), ("link", "192.0.2.4"));

        var changed = ReadParts().Where(part => before[part.Key] != part.Value);
        Assert.Equal(["xl/worksheets/sheet2.xml"], changed.Select(part => part.Key));
        Assert.Equal(["a", "c", "d"], _folder.ReadVenue().Fleet.Devices.Select(device => device.Id));
        using var document = SpreadsheetDocument.Open(_folder[Xlsx], isEditable: false);
        Assert.Empty(new OpenXmlValidator().Validate(document).Select(error => error.Description));
        using var workbook = new XLWorkbook(_folder[Xlsx]);
        var edited = workbook.Worksheet("List");
        Assert.True(edited.Cell("C2").Style.Font.Bold);
        Assert.Equal("1+1", edited.Cell("D2").FormulaA1);
        Assert.Equal("Main Hall", edited.Cell("E2").GetString());
    }

    [Fact]
    public void A_formula_or_a_merged_cell_is_not_overwritten()
    {
        UseWorkbook(sheet =>
        {
            sheet.Range("B2:B3").Merge();
            sheet.Cell("C3").FormulaA1 = "\"192.0.2.\"&2";
        });

        var merged = Assert.Throws<InputException>(() => Edit("b", ("model", Models.Rz570)));
        var formula = Assert.Throws<InputException>(() => Edit("b", ("link", "192.0.2.9")));

        Assert.StartsWith("devices.xlsx:3: The cell B3 is merged", merged.Message, StringComparison.Ordinal);
        Assert.StartsWith("devices.xlsx:3: The cell C3 holds a formula", formula.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_failed_formula_in_a_workbook_is_reported()
    {
        UseWorkbook(sheet => sheet.Cell("C3").Value = XLError.CellReference);

        Assert.Contains(
            "The column link holds a formula that has failed",
            Assert.Single(_folder.ReadProblems()),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("id,model,link,password,drift\na,pjlink,192.0.2.1,hun,ter2")]
    [InlineData("id,model,link,address,password\na,pjlink,192.0.2.1,hunter2")]
    [InlineData("id,model,link,circuit,password\na,pjlink,192.0.2.1,hunter2")]
    [InlineData("id,model,link,password,drift\na,pjlink,192.0.2.1,x,hunter2,report")]
    [InlineData("id,model,link,password\na,hunter2,192.0.2.1,\nb,pjlink,192.0.2.2,hunter2")]
    [InlineData("id,model,link\na,pjlink,admin:hunter2")]
    [InlineData("id,model,link\na,pjlink,192.0.2.1 hunter2")]
    public void A_password_in_the_wrong_cell_is_not_quoted(string list)
    {
        _folder.WithFile("devices.csv", list);

        Assert.All(_folder.ReadProblems(), problem => Assert.DoesNotContain("ter2", problem, StringComparison.Ordinal));
    }

    private void UseWorkbook(Action<IXLWorksheet> adjust)
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Notes").Cell("A1").Value = "Keep me";
        var sheet = workbook.AddWorksheet("List");
        string[][] rows =
        [
            ["id", "model", "link"],
            ["a", "pjlink", "192.0.2.1"],
            ["b", "pjlink", "192.0.2.2"],
        ];
        sheet.Cell("A1").InsertData(rows);
        adjust(sheet);
        File.Delete(_folder["devices.csv"]);
        workbook.SaveAs(_folder[Xlsx], validate: false, evaluateFormulae: true);
    }

    private Dictionary<string, string> ReadParts()
    {
        using var zip = ZipFile.OpenRead(_folder[Xlsx]);
        return zip.Entries.ToDictionary(entry => entry.FullName, entry => new StreamReader(entry.Open()).ReadToEnd());
    }

    private void Add(params (string Column, string Text)[] cells) => Save(id: null, cells.ToDictionary());

    private void Edit(string id, params (string Column, string Text)[] cells) => Save(id, cells.ToDictionary());

    private void Remove(string id) => Save(id, cells: null);

    private void Save(string? id, Dictionary<string, string>? cells)
    {
        var draft = VenueDraft.Load(_folder.Path);
        var list = new DeviceListFile(draft);
        list.Apply([new RowChange(id is null ? null : list.Find(id), cells)]).Save(draft);
    }
}
