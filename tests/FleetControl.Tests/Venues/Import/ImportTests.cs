using System.Text.Json.Nodes;
using ClosedXML.Excel;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Venues;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Import;
using FleetControl.Venues.Profiles;

namespace FleetControl.Tests.Venues.Import;

/// <summary>A technician's own spreadsheet becomes a device list, through 'fleetctl import'.</summary>
public sealed class ImportTests : IDisposable
{
    private const string Header = "Projector name,Model,IP Address,Location\n";

    private readonly VenueFolder _scratch = new();

    private string Folder => _scratch["new venue"];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("PT-RZ570", Models.Rz570)]
    [InlineData("panasonic rz 570 BEJ", Models.Rz570)]
    [InlineData("Panasonic PT-D4000U", Models.D4000)]
    [InlineData("PTF300NT", Models.F300)]
    [InlineData("PT–RQ35KE", Models.Rq35k)]
    [InlineData("Analog Way Octo-Quattro", Models.Octo)]
    [InlineData("Di-VentiX", Models.DiVentiX)]
    [InlineData("PT-D40001", "panasonic")]
    [InlineData("PT-RZ970", "panasonic")]
    [InlineData("Panasonic PT-VMZ60", "panasonic")]
    [InlineData("Panasonic", "panasonic")]
    [InlineData("Panasonic TH-55LF80", null)]
    [InlineData("Epson EB-L1505UH", "epson")]
    [InlineData("Sony VPL-FHZ85", "sony-adcp")]
    [InlineData("NEC NP-PA804UL", "nec")]
    [InlineData("NEC MultiSync M551", null)]
    [InlineData("Barco UDX-4K32", "barco-pulse")]
    [InlineData("Barco ClickShare", null)]
    [InlineData("Christie Crimson WU31", "christie")]
    [InlineData("Extron IN1606", "extron-in1608")]
    [InlineData("Extron IN1808", null)]
    [InlineData("Acme 1920", null)]
    [InlineData("Acme HD4000", null)]
    [InlineData("", null)]
    public void A_model_is_known_as_people_write_it(string written, string? model) =>
        Assert.Equal(model, new ModelSpellings(ProfileCatalog.BuiltIn.Profiles).Find(written)?.Model);

    [Theory]
    [InlineData("PT-RZ970", "panasonic")]
    [InlineData("Panasonic PT-RZ570", Models.Rz570)]
    [InlineData("panasonic-pt-d400", null)]
    public void A_device_list_takes_the_name_of_a_product_but_no_slip_in_that_of_a_profile(
        string written,
        string? model
    ) => Assert.Equal(model, ProfileCatalog.BuiltIn.Find(new SourceText(written), new Problems())?.Model);

    [Fact]
    public async Task A_workbook_is_taken_as_it_is()
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Cover").Cell("A1").Value = "AV inventory";
        workbook.AddWorksheet("Lamps").Cell("A1").InsertData(new string[][] { ["Make", "Model"], ["Acme", "L1"] });
        var sheet = workbook.AddWorksheet("Level 1");
        sheet.Cell("B1").Value = "City museum";
        string[][] rows =
        [
            ["Location", "Projector name", "Make", "Model", "IP Address", "Lamp hours", "PJLink password"],
            ["Salle Étoile", "Côté jardin", "Panasonic", "PT-RZ570", "192.000.002.010", "", "hunter2"],
            ["", "Left", "Panasonic", "PT-D4000U", "192.0.2.11:4001"],
            ["Foyer", "Left", "Acme", "Z9", "http://192.0.2.12/"],
            ["Foyer", "Old", "Panasonic", "PT-D4000", "192.0.2.13"],
            ["Store", "Spare", "Acme", "Z9", "n/a"],
            ["Total", "5", "", "", "4"],
        ];
        sheet.Cell("B3").InsertData(rows);
        sheet.Range("B4:B5").Merge();
        sheet.Cell("G4").Value = XLError.DivisionByZero;
        workbook.SaveAs(_scratch["kit.xlsx"]);

        var result = await TestVenue.RunCliAsync("import", _scratch["kit.xlsx"], "--venue", Folder);

        Assert.Equal("", result.Error);
        string[] expected =
        [
            "cote-jardin panasonic-pt-rz570 192.0.2.10:1024 Salle Étoile",
            "salle-etoile-left panasonic-pt-d4000 192.0.2.11:4001 Salle Étoile",
            "foyer-left pjlink 192.0.2.12:4352 Foyer",
            "old pjlink 192.0.2.13:4352 Foyer",
        ];
        Assert.Equal(expected, Describe());
        Assert.Equal("hunter2", ReadDevices()[0].Password!.GetPlainText());
        string[] said =
        [
            "left out: Lamp hours",
            "G4 (Lamp hours) shows #DIV/0!",
            "taken as pjlink",
            "Row 8 is left out",
            "not 'Lamps'",
        ];
        Assert.All(said, text => Assert.Contains(text, result.Out, StringComparison.Ordinal));
        Assert.DoesNotContain("hunter2", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Importing_again_follows_renames_moves_and_swaps_and_keeps_the_rest()
    {
        await ImportAsync(
            Header + "A,,192.0.2.1,Hall\nB,,192.0.2.2,Hall\nC,,192.0.2.3,Hall\nD,,192.0.2.4,Hall\nE,,192.0.2.5,Hall"
        );
        var list = Path.Combine(Folder, "devices.csv");
        File.WriteAllText(
            list,
            File.ReadAllText(list).Replace(".4:4352,Hall", ".4:5000,\"Hall, dome\"", StringComparison.Ordinal)
        );
        const string Again =
            Header + "A,,192.0.2.2,Hall\nB,,192.0.2.1,Hall\nCentre,,192.0.2.3,Hall\nD,,192.0.2.9,Foyer";

        await ImportAsync(Again);
        var third = await ImportAsync(Again, "--json");

        string[] expected =
        [
            "a pjlink 192.0.2.2:4352 Hall",
            "b pjlink 192.0.2.1:4352 Hall",
            "c pjlink 192.0.2.3:4352 Hall",
            "d pjlink 192.0.2.9:5000 Foyer, dome",
            "e pjlink 192.0.2.5:4352 Hall",
        ];
        Assert.Equal(expected, Describe());
        Assert.Equal("Centre", ReadDevices()[2].Name);
        Assert.Equal(4, (int)JsonNode.Parse(third.Out)!["unchanged"]!);
    }

    [Fact]
    public async Task Another_rooms_sheet_with_the_same_names_adds_devices()
    {
        await ImportAsync(Header + "Left,,192.0.2.1,Hall\nRight,,192.0.2.2,Hall");
        await ImportAsync(Header + "Left,,192.0.2.3,Dome\nRight,,192.0.2.4,Dome");

        Assert.Equal(["left", "right", "left-2", "right-2"], ReadDevices().Select(device => device.Id));
    }

    [Theory]
    [InlineData("B,PT-RZ570,#N/A,Hall", "The cell C3 (IP Address) shows #N/A")]
    [InlineData("B,PT-RZ570,192.0.2.300,Hall", "'192.0.2.300' is not a host")]
    [InlineData("B,PT-RZ570,hunter2!,Hall", "'***' is not a host")]
    [InlineData("B,PT-RZ570,192.0.2.2:hunter2,Hall", "The port cannot be '***'")]
    [InlineData("B,PT-RZ570,hunter2,Hall", "A word stands in place of the IP address")]
    [InlineData("B\u001b[0m,PT-RZ570,192.0.2.2,Hall", "The name holds a control character")]
    [InlineData("B,hunter2,COM3,Hall", "a serial port needs one that is")]
    [InlineData("B,PT-RZ570,192.0.2.1,Hall", "Row 2 has the same address")]
    [InlineData("B,,hunter2,192.0.2.2,Hall", "more cells than the header")]
    public async Task A_bad_row_holds_up_the_import_until_it_is_left_out(string row, string message)
    {
        var sheet = $"{Header}A,PT-RZ570,192.0.2.1,Hall\n{row}";

        var refused = await ImportAsync(sheet);

        Assert.Equal(2, refused.ExitCode);
        Assert.StartsWith("sheet.csv:3: ", refused.Error, StringComparison.Ordinal);
        Assert.Contains(message, refused.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", refused.Out + refused.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(Folder));
        await ImportAsync(sheet, "--skip-row", "3");
        Assert.Single(ReadDevices());
    }

    [Fact]
    public async Task A_column_can_be_chosen_and_a_dry_run_writes_nothing()
    {
        const string Sheet = "Name;Model;Where;Reach it at\nA;PT-RZ570;Dome;192.0.2.1";
        string[] columns = ["--column", "Where=groups", "--column", "D=link"];

        Assert.Contains("No column is taken for the IP", (await ImportAsync(Sheet)).Error, StringComparison.Ordinal);
        Assert.Equal(0, (await ImportAsync(Sheet, [.. columns, "--dry-run"])).ExitCode);
        Assert.False(Directory.Exists(Folder));
        await ImportAsync(Sheet, columns);

        Assert.Equal(["a panasonic-pt-rz570 192.0.2.1:1024 Dome"], Describe());
    }

    [Fact]
    public async Task A_port_tells_how_a_projector_is_reached_and_row_numbers_are_no_ids()
    {
        await ImportAsync(
            """
            ID,Name,Type,Model,IP,Port,Unit ID
            1,A,Projector,PT-RZ570,192.0.2.1,4352,
            2,B,Projector,PT-RZ570,192.0.2.2,4001,1
            3,C,Projector,PT-RZ570,192.0.2.2,4001,2
            4,D,Amplifier,Acme,192.0.2.3,,
            """
        );

        string[] expected =
        [
            "a pjlink tcp://192.0.2.1:4352 ",
            "b panasonic-pt-rz570 tcp://192.0.2.2:4001 01",
            "c panasonic-pt-rz570 tcp://192.0.2.2:4001 02",
        ];
        Assert.Equal(
            expected,
            ReadDevices().Select(device => $"{device.Id} {device.Profile.Model} {device.Link} {device.Address}")
        );
    }

    private Task<CliResult> ImportAsync(string sheet, params string[] options)
    {
        _scratch.WithFile("sheet.csv", sheet);
        return TestVenue.RunCliAsync(["import", _scratch["sheet.csv"], "--venue", Folder, .. options]);
    }

    private DeviceSpec[] ReadDevices()
    {
        var problems = new Problems();
        var venue = VenueReader.Read(Folder, problems);
        Assert.Empty(problems.All);
        return [.. venue!.Fleet.Devices];
    }

    private IEnumerable<string> Describe() =>
        ReadDevices()
            .Select(device =>
                $"{device.Id} {device.Profile.Model} {device.Link.Line} {string.Join(", ", device.Rooms)}"
            );
}
