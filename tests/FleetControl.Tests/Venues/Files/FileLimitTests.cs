using System.IO.Compression;
using System.Text;

namespace FleetControl.Tests.Venues.Files;

/// <summary>A file that is too large, or not what its name says, is refused with one message.</summary>
public sealed class FileLimitTests
{
    private const int Megabyte = 1024 * 1024;

    [Fact]
    public void YAML_whose_aliases_expand_to_too_many_values_is_refused()
    {
        var yaml = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n";
        for (var level = 1; level <= 20; level++)
        {
            var aliases = string.Join(", ", Enumerable.Repeat($"*a{level - 1}", 10));
            yaml += $"a{level}: &a{level} [{aliases}]\n";
        }

        using var folder = new VenueFolder().WithFile("scenes.yaml", yaml);

        AssertOnlyProblemContains("limit of 1000000 values", folder);
    }

    [Fact]
    public void YAML_that_is_nested_too_deeply_is_refused()
    {
        using var folder = new VenueFolder().WithFile("scenes.yaml", "a: " + new string('[', 100_000));

        AssertOnlyProblemContains("limit of 32 levels", folder);
    }

    [Fact]
    public void A_file_that_is_too_large_is_refused()
    {
        using var folder = new VenueFolder().WithFile("scenes.yaml", new byte[17 * Megabyte]);

        AssertOnlyProblemContains("limit of 16 MB", folder);
    }

    [Fact]
    public void A_workbook_that_unpacks_to_too_much_is_refused()
    {
        var workbook = new MemoryStream();
        using (var zip = new ZipArchive(workbook, ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            entry.Write(new byte[130 * Megabyte]);
        }

        using var folder = CreateFolderWithWorkbook(workbook.ToArray());

        AssertOnlyProblemContains("limit of 128 MB", folder);
    }

    [Fact]
    public void A_CSV_file_that_is_named_as_a_workbook_is_refused()
    {
        using var folder = CreateFolderWithWorkbook(Encoding.UTF8.GetBytes("id,model,link\nbar,pjlink,192.0.2.10"));

        AssertOnlyProblemContains("not a workbook that can be read", folder);
    }

    private static VenueFolder CreateFolderWithWorkbook(byte[] bytes)
    {
        var folder = new VenueFolder().WithFile("devices.xlsx", bytes);
        File.Delete(folder["devices.csv"]);
        return folder;
    }

    private static void AssertOnlyProblemContains(string expected, VenueFolder folder) =>
        Assert.Contains(expected, Assert.Single(folder.ReadProblems()), StringComparison.Ordinal);
}
