using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using FleetControl.Domain;

namespace FleetControl.Tests.Venues;

/// <summary>Files as people save them give the same fleet as a clean one.</summary>
public sealed class SavedFileTests
{
    private const string Clean =
        "id,model,link,address,name\nleft,panasonic-pt-d4000,serial://COM3,01,Bühne\nbar,pjlink,tcp://192.0.2.10:4352,,Café";
    private const string Fleet = "left serial://COM3?baud=9600 01 Bühne; bar tcp://192.0.2.10:4352  Café";

    public static TheoryData<string, byte[]> Saved =>
        new()
        {
            { "byte-order mark", [.. Encoding.UTF8.Preamble, .. Utf8(Clean)] },
            {
                "UTF-16 with tabs",
                [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Clean.Replace(',', '\t'))]
            },
            { "UTF-16 with no mark", Encoding.BigEndianUnicode.GetBytes(Clean) },
            { "Windows-1252 with semicolons", Encoding.Latin1.GetBytes(Clean.Replace(',', ';').Replace("\n", "\r\n")) },
            { "sep= line", Utf8("sep=|\n" + Clean.Replace(',', '|')) },
            { "old Mac line ends", Utf8(Clean.Replace('\n', '\r')) },
            { "title and empty rows", Utf8($"Projectors, hall A,,,\n,,,,\n\n{Clean.Replace("\n", "\n,,,,\n")}\n\n") },
            {
                "case, spaces and extra columns",
                Utf8(
                    "Room, ID ,MODEL,Link\u00a0,Address,Name,Cost\nA, left\u00a0,Panasonic-PT-D4000,com3,1, Bühne,9\nB,bar,PJLink, 192.0.2.10 ,,\"Café\",9"
                )
            },
            {
                "asset numbers and comments",
                Utf8(
                    "Asset,id,model,link,address,name\n#1042,left,panasonic-pt-d4000,COM3,1,Bühne\n# 7,old,pjlink,h.example,,\n#N/A,bar,pjlink,192.0.2.10,,Café"
                )
            },
            {
                "synonyms",
                Utf8(
                    "Device ID,Model,IP Address,Port,Addr,Label\nleft,panasonic-pt-d4000,,COM3,1,Bühne\nbar,pjlink,192.000.002.010,4352,,Café"
                )
            },
        };

    [Theory]
    [MemberData(nameof(Saved))]
    public void A_list_reads_the_same_however_it_was_saved(string how, byte[] bytes)
    {
        using var folder = new VenueFolder().With("devices.csv", bytes);

        Assert.Equal((how, Fleet), (how, Describe(folder)));
    }

    [Fact]
    public void A_workbook_reads_like_the_clean_file()
    {
        using var folder = WithWorkbook(book =>
        {
            book.AddWorksheet("Notes").Cell(1, 1).Value = "Ask the front desk";
            book.AddWorksheet("Hall")
                .Cell(2, 2)
                .InsertData(
                    new object?[][]
                    {
                        ["Projectors"],
                        [],
                        ["ID", "Model", "Host", "Port", "Address", "Name"],
                        ["left", "panasonic-pt-d4000", "COM3", null, 1, "Bühne\u00a0"],
                        [],
                        ["bar", "pjlink", "192.0.2.10", 4352, null, "Café"],
                    }
                );
        });

        Assert.Equal(Fleet, Describe(folder));
    }

    [Fact]
    public void Merged_cells_hold_for_each_of_their_rows_and_a_wide_sheet_beside_the_list_does_no_harm()
    {
        using var folder = WithWorkbook(book =>
        {
            book.AddWorksheet("Calendar").Cell(1, 730).Value = "Dec 31";
            var sheet = book.AddWorksheet("Hall");
            sheet
                .Cell(1, 1)
                .InsertData(
                    new string?[][]
                    {
                        ["id", "model", "link", "groups"],
                        ["a", "pjlink", "a.example", "stage"],
                        ["b", null, "b.example"],
                        ["c", null, "c.example"],
                    }
                );
            sheet.Range("B2:B4").Merge();
            sheet.Range("D2:D3").Merge();
        });

        Assert.Equal(
            ["a stage", "b stage", "c "],
            folder.Read().Fleet.Devices.Select(device => $"{device.Id} {string.Concat(device.Groups)}")
        );
    }

    [Fact]
    public void Columns_give_a_local_port_its_speed_and_are_only_notes_on_a_serial_server()
    {
        using var folder = new VenueFolder(
            "id,model,link,Baud rate,Parity\na,panasonic-pt-d4000,COM3,19200,Even\nb,panasonic-pt-d4000,h.example:4001,19200,None"
        );

        Assert.Equal(
            ["serial://COM3?baud=19200&parity=even", "tcp://h.example:4001"],
            folder.Read().Fleet.Devices.Select(device => $"{device.Link}")
        );
    }

    [Theory]
    [InlineData("a:\n  targets: []\nb:\n  description: x\nc:\n\ttargets: []", "scenes.yaml:6: .*Indent with spaces")]
    [InlineData("a:\n  description: Act 1: opening", "scenes.yaml:2: .*holds a colon in quotes")]
    public void Broken_YAML_is_reported_on_its_line_with_its_cure(string scenes, string message)
    {
        using var folder = new VenueFolder().With("scenes.yaml", scenes);

        Assert.Matches(message, Assert.Single(folder.Problems()));
    }

    [Fact]
    public void Two_sheets_that_could_be_the_list_are_not_guessed_between()
    {
        using var folder = WithWorkbook(book =>
            Array.ForEach(["Old", "New"], name =>
                book.AddWorksheet(name).Cell(1, 1).InsertData(new[] { new[] { "id", "model", "link" } })
            )
        );

        Assert.Equal(
            [
                "devices.xlsx: The sheets 'Old' and 'New' all look like device lists. Name the one that counts 'devices'.",
            ],
            folder.Problems()
        );
    }

    [Theory]
    [InlineData(
        "id,model,link,adress\na,pjlink,h.example,",
        "The column 'adress' would be ignored. Did you mean 'address'?"
    )]
    [InlineData("id,model,ip,host\na,pjlink,h.example,i.example", "'host'")]
    [InlineData("id,model,link,name,name\na,pjlink,h.example,,", "both mean name")]
    [InlineData("id,model,address\na,pjlink,192.0.2.1", "if it holds IP addresses, rename it to 'link'")]
    [InlineData("id,model,link,port\na,pjlink,h.example:1,2", "The link says port 1, and the column port says '2'.")]
    [InlineData(
        "id,model,link,baud\na,panasonic-pt-d4000,COM3?baud=9600,19200",
        "The link and the column baud say different things."
    )]
    [InlineData("id,model,link\na,pjlink,192.0.2.1O", "is not a host name or an IP address")]
    [InlineData("id,model,link,groups\na,pjlink,h.example,#REF!", "The column groups holds a formula that has failed.")]
    [InlineData(
        "id,model,link,password\na,pjlink,h.example,${FLEET_TEST_UNSET}",
        "The environment variable FLEET_TEST_UNSET is not set."
    )]
    public void What_is_ambiguous_is_named_and_never_guessed(string list, string message)
    {
        using var folder = new VenueFolder(list);

        Assert.Contains(message, Assert.Single(folder.Problems()), StringComparison.Ordinal);
    }

    [Fact]
    public void Another_code_page_is_not_taken_for_Windows_1252()
    {
        using var folder = new VenueFolder().With(
            "devices.csv",
            [.. Utf8("id,model,link,name\na,pjlink,h.example,"), 0xD1, 0xF6, 0xE5, 0xED, 0xE0]
        );

        Assert.StartsWith(
            "devices.csv:2: The letters on this line",
            Assert.Single(folder.Problems()),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("power: on, input: 31")]
    [InlineData("power: true, input: \"31\"")]
    [InlineData("Power: ON, INPUT: '31'")]
    [InlineData("power: yes, input: \u201c31\u201d")]
    public void YAML_means_what_the_person_meant(string settings)
    {
        using var folder = new VenueFolder("id,model,link\n31,pjlink,h.example").With(
            "scenes.yaml",
            $"on:\n  targets:\n    - {{ select: 31, set: {{ {settings} }} }}"
        );

        var order = folder.Read().FindScene("on")!.Request.Parts[0];

        Assert.Equal((Value.On, Value.Word("31")), (order.Settings["power"], order.Settings["input"]));
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        var laughs =
            "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n"
            + string.Concat(
                Enumerable
                    .Range(1, 20)
                    .Select(level =>
                        $"a{level}: &a{level} [{string.Join(", ", Enumerable.Repeat($"*a{level - 1}", 10))}]\n"
                    )
            );
        var bomb = new MemoryStream();
        using (var zip = new ZipArchive(bomb, ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            entry.Write(new byte[130 << 20]);
        }

        Assert.All(
            new[]
            {
                ("scenes.yaml", Utf8(laughs), "limit of 1000000 values"),
                ("scenes.yaml", Utf8("a: " + new string('[', 100_000)), "limit of 32 levels"),
                ("scenes.yaml", new byte[17 << 20], "limit of 16 MB"),
                ("devices.xlsx", bomb.ToArray(), "limit of 128 MB"),
                ("devices.xlsx", Utf8(Clean), "not a workbook that can be read"),
            },
            file =>
            {
                using var folder = new VenueFolder().With(file.Item1, file.Item2);
                File.Delete(folder[file.Item1 == "devices.xlsx" ? "devices.csv" : "none"]);
                Assert.Contains(file.Item3, Assert.Single(folder.Problems()), StringComparison.Ordinal);
            }
        );
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string Describe(VenueFolder folder) =>
        string.Join(
            "; ",
            folder.Read().Fleet.Devices.Select(device => $"{device.Id} {device.Link} {device.Address} {device.Name}")
        );

    private static VenueFolder WithWorkbook(Action<XLWorkbook> fill)
    {
        var folder = new VenueFolder();
        using var book = new XLWorkbook();
        fill(book);
        book.SaveAs(folder["devices.xlsx"]);
        File.Delete(folder["devices.csv"]);
        return folder;
    }
}
