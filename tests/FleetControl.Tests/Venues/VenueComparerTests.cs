using System.Text;
using ClosedXML.Excel;
using FleetControl.Venues.Comparing;
using FleetControl.Venues.Editing;

namespace FleetControl.Tests.Venues;

public sealed class VenueComparerTests
{
    private static readonly VenueDraft Before = new VenueDraft(
        "hall",
        "",
        ImmutableSortedDictionary<string, byte[]>.Empty
    ).WithFile("devices.csv", "id,model,link,password\nleft,pjlink,10.0.0.1,hunter2"u8.ToArray());

    [Theory]
    [InlineData("devices.csv", "id,model,link,password\nleft,pjlink,10.0.0.1,hunter3")]
    [InlineData("devices.csv", "id,model,link,Kennwort\nleft,pjlink,10.0.0.1,hunter3")]
    [InlineData("devices.csv", "id,model,link\n# old,pjlink,hunter3\nleft,pjlink,tcp://me:hunter3@host:1")]
    [InlineData("devices.csv", "hunter3")]
    [InlineData("venue.yaml", "name: Hall # was hunter3\nalerts: { webhooks: [ 'https://chat.example/hunter3' ] }")]
    [InlineData("venue.yaml", "alerts:\n  webhooks:\n    - { url: 'chat.example/hunter3', format: teams }")]
    [InlineData("venue.yaml", "alerts:\n  email:\n    password: >\n      hunter3\n      hunter4")]
    [InlineData("venue.yaml", "alerts: { email: { password: hunter3")]
    [InlineData("scenes.yaml", "# log in with hunter2\n# Password: hunter3\n# see https://chat.example/hunter4")]
    public void No_secret_shows(string name, string text)
    {
        var file = Assert.Single(
            VenueComparer.Compare(Before, Before.WithFile(name, Encoding.UTF8.GetBytes(text)), [])
        );

        var shown = string.Concat(file.Lines.Select(line => line.Text)) + file.Note;
        Assert.NotEmpty(shown);
        Assert.DoesNotContain("hunter", shown, StringComparison.Ordinal);
    }

    [Fact]
    public void A_change_is_shown_with_the_lines_around_it()
    {
        var before = Before.WithFile("jobs.yaml", "1\n2\n3\n4\n5\n6\nold # note\n7"u8.ToArray());
        var after = Before.WithFile("jobs.yaml", "1\n2\n3\n4\n5\n6\nnew # note\n7"u8.ToArray());

        var lines = Assert.Single(VenueComparer.Compare(before, after, [])).Lines;

        Assert.Equal(
            [
                "gap 3 lines are the same",
                "same 4",
                "same 5",
                "same 6",
                "removed old # note",
                "added new # note",
                "same 7",
            ],
            lines.Select(line => $"{line.Mark} {line.Text}")
        );
    }

    [Fact]
    public void A_workbook_is_compared_as_rows()
    {
        using var workbook = new XLWorkbook();
        string[][] rows =
        [
            ["id", "model", "link", "password"],
            ["left", "pjlink", "10.0.0.2", "hunter2"],
        ];
        workbook.AddWorksheet("devices").FirstCell().InsertData(rows);
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        var after = Before.WithOnly([KeyValuePair.Create("devices.xlsx", bytes.ToArray())]);

        var file = Assert.Single(VenueComparer.Compare(Before, after, []));

        Assert.Equal("devices.xlsx", file.Name);
        Assert.Equal(
            [
                new ComparedLine(ComparedLine.Removed, "id: left, model: pjlink, link: 10.0.0.1, password: (hidden)"),
                new ComparedLine(ComparedLine.Added, "id: left, model: pjlink, link: 10.0.0.2, password: (hidden)"),
            ],
            file.Lines
        );
    }
}
