using System.Text;
using System.Text.Json.Nodes;
using FleetControl.Domain.Errors;
using FleetControl.Tests.Support;
using FleetControl.Venues;
using FleetControl.Venues.Editing;
using FleetControl.Venues.Files;

namespace FleetControl.Tests.Venues.Editing;

public sealed class YamlEditorTests
{
    private const string Scenes = """
        # Café scenes
        show:
          description: 'Everything on'   # for the tour
          targets:
            # the main room
            - select: projectors
              set: { power: on, input: main }   # see the list
            - select: left-1
              set:
                keystone: -12   # measured in May

        # Last of the day
        closed: { targets: [ { select: all, set: { power: off } } ] }

        """;

    private static readonly string[] AwkwardTexts =
    [
        "on",
        "null",
        "~",
        "",
        "a: b",
        "# no comment",
        "- x",
        "*star",
        "&and",
        "[1, 2]",
        "{x}",
        "it's \"so\"",
        "8:30am",
        "back\\slash",
        "two\nlines",
        "Ünïcode 🎭",
        "---",
        "a,b",
        "${X} y",
        "<<x",
        "%",
        "@",
        "|",
        "-12",
        "\u201Cx\u201D",
    ];

    [Theory]
    [InlineData("\"input\":\"main\"", "\"input\":\"hdmi1\"", "input: main }", "input: hdmi1 }")]
    [InlineData("\"-12\"", "3", "keystone: -12 ", "keystone: 3 ")]
    [InlineData(",\"input\":\"main\"", "", ", input: main }", " }")]
    [InlineData("\"main\"", "\"main\",\"shutter\":\"open\"", "main }", "main, shutter: open }")]
    [InlineData("\"-12\"", "\"-12\",\"color\":1", "in May\n", "in May\n        color: 1\n")]
    [InlineData("\"left-1\"", "[\"left-1\",\"left-2\"]", "select: left-1", "select: [left-1, left-2]")]
    [InlineData(
        "}}]",
        "}},{\"select\":\"b\",\"set\":{\"power\":null}}]",
        "in May\n",
        "in May\n    - select: b\n      set: { power: null }\n"
    )]
    [InlineData(
        ",{\"select\":\"left-1\",\"set\":{\"keystone\":\"-12\"}}",
        "",
        "    - select: left-1\n      set:\n        keystone: -12   # measured in May\n",
        ""
    )]
    public void An_edit_changes_only_what_differs(string jsonBefore, string jsonAfter, string before, string after)
    {
        var draft = CreateDraft(Scenes);
        var json = YamlJson.ToJson(Read(draft)["show"]!)!.ToJsonString().Replace(jsonBefore, jsonAfter);

        Assert.Equal(Scenes.Replace(before, after), TextOf(Set(draft, "show", json)));
    }

    [Fact]
    public void An_entry_is_added_at_the_end_renamed_in_place_and_removed_without_a_trace()
    {
        const string Json = """{"targets":[{"select":"all","set":{"shutter":"closed"}}]}""";

        var added = Set(CreateDraft(Scenes), "dark", Json);
        var renamed = Set(added, "dark", Json, newName: "black: out");
        var removed = Set(renamed, "black: out", json: null);

        Assert.Equal(
            Scenes + "\ndark:\n  targets:\n    - select: all\n      set: { shutter: closed }\n",
            TextOf(added)
        );
        Assert.Equal(TextOf(added).Replace("dark:", "\"black: out\":"), TextOf(renamed));
        Assert.Equal(Scenes, TextOf(removed));
    }

    [Theory]
    [InlineData("", "a: 1\n")]
    [InlineData("# only a note", "# only a note\na: 1\n")]
    [InlineData("---\n", "---\na: 1\n")]
    [InlineData("{}\n", "\na: 1\n")]
    [InlineData("{ b: 2 }", "{ b: 2, a: 1 }")]
    [InlineData("a:\nb: 2", "a: 1\nb: 2")]
    [InlineData("a: |\n  two\n  lines\n\nb: 2", "a: 1\n\nb: 2")]
    [InlineData("a:\n- x # kept\n- y\nb: 2", "# kept\na: 1\nb: 2")]
    [InlineData("b: 🎭 # 🎭\na: 0", "b: 🎭 # 🎭\na: 1")]
    [InlineData("b: &x 5\na: *x", "b: &x 5\na: 1")]
    public void Any_shape_of_file_can_be_edited(string before, string after) =>
        Assert.Equal(after, TextOf(Set(CreateDraft(before), "a", "1")));

    [Fact]
    public void Comments_stay_with_their_items_when_one_goes_and_another_changes()
    {
        const string Before =
            "a:\n  # dome\n  - { is: dome, v: 1 }\n  # foyer\n  - { is: foyer, v: 1 }\n  # bar\n  - { is: bar, v: 1 }\n";

        var edited = Set(CreateDraft(Before), "a", """[{"is":"dome","v":2},{"is":"bar","v":3}]""");

        Assert.Equal("a:\n  # dome\n  - { is: dome, v: 2 }\n  # bar\n  - { is: bar, v: 3 }\n", TextOf(edited));
    }

    [Fact]
    public void An_entry_that_shares_an_anchor_keeps_its_meaning()
    {
        var edited = Set(CreateDraft("a: &x { power: on }\nb: *x\n"), "a", """{"power":"off"}""");

        Assert.Equal("a: &x { power: off }\nb: { power: on }\n", TextOf(edited));
    }

    [Fact]
    public void An_edit_that_would_break_another_entry_is_refused_with_its_line()
    {
        var refusal = Assert.Throws<InputException>(() =>
            Set(CreateDraft("\na: &x { p: on }\nb: *x\n"), "a", json: null)
        );

        Assert.StartsWith("scenes.yaml:2: 'a' cannot be changed from here", refusal.Message);
    }

    [Theory]
    [InlineData(65001, true, "\r\n")]
    [InlineData(65001, false, "\n")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1201, true, "\n")]
    [InlineData(1252, false, "\r")]
    public void The_encoding_and_the_line_ends_stay(int codePage, bool hasMark, string lineEnd)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] Save(string text) => encoding.GetBytes((hasMark ? "\uFEFF" : "") + text.Replace("\n", lineEnd));

        var edited = Set(CreateDraft(Save(Scenes)), "note", "\"Thé\"");

        Assert.Equal(Save(Scenes + "note: Thé\n"), edited.Files["scenes.yaml"]);
    }

    [Fact]
    public void A_letter_that_the_encoding_lacks_turns_the_file_into_UTF_8()
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(Scenes);

        Assert.Equal($"\uFEFF{Scenes}note: Łódź\n", TextOf(Set(CreateDraft(bytes), "note", "\"Łódź\"")));
    }

    [Fact]
    public void Any_series_of_edits_reads_back_as_it_was_given_and_leaves_the_other_entries()
    {
        var random = new Random(17);
        var draft = CreateDraft(Scenes);
        for (var round = 0; round < 400; round++)
        {
            var json = CreateJson(random, depth: 3);

            draft = Set(draft, "show", json.ToJsonString());

            Assert.True(YamlJson.ToYaml(json).SaysSameAs(Read(draft)["show"]!), TextOf(draft));
            Assert.StartsWith("# Café scenes\n", TextOf(draft));
            Assert.EndsWith(Scenes[Scenes.IndexOf("# Last", StringComparison.Ordinal)..], TextOf(draft));
        }
    }

    [Fact]
    public void A_save_keeps_the_permissions_and_refuses_to_overwrite_an_edit_by_hand()
    {
        using var folder = new VenueFolder().WithFile("scenes.yaml", "a: 0\n");
        var original = VenueDraft.Load(folder.Path);
        folder.WithFile("scenes.yaml", "a: by hand\n");

        Assert.Throws<ConflictException>(() => Set(original, "a", "1").Save(original));
        Assert.Equal("a: by hand\n", File.ReadAllText(folder["scenes.yaml"]));

        if (!OperatingSystem.IsWindows())
        {
            const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            File.SetUnixFileMode(folder["scenes.yaml"], Private);
            var reloaded = VenueDraft.Load(folder.Path);
            Set(reloaded, "a", "1").Save(reloaded);
            Assert.Equal(Private, File.GetUnixFileMode(folder["scenes.yaml"]));
        }
    }

    private static JsonNode CreateJson(Random random, int depth)
    {
        var count = random.Next(4);
        return (depth == 0 ? 0 : random.Next(5)) switch
        {
            0 => AwkwardTexts[random.Next(AwkwardTexts.Length)],
            1 => new JsonArray([.. Enumerable.Range(0, count).Select(_ => CreateJson(random, depth - 1))]),
            _ => new JsonObject(
                random
                    .GetItems(["targets", "set", "x: y", "# z"], count)
                    .Distinct()
                    .Select(key => KeyValuePair.Create(key, (JsonNode?)CreateJson(random, depth - 1)))
            ),
        };
    }

    private static VenueDraft CreateDraft(string text) => CreateDraft(Encoding.UTF8.GetBytes(text));

    private static VenueDraft CreateDraft(byte[] bytes) =>
        new VenueDraft("", "", ImmutableSortedDictionary<string, byte[]>.Empty).WithFile("scenes.yaml", bytes);

    private static YamlNode.Map Read(VenueDraft draft) => YamlEntries.Read(draft, VenueFiles.ScenesFileNames);

    private static string TextOf(VenueDraft draft) => Encoding.UTF8.GetString(draft.Files["scenes.yaml"]);

    private static VenueDraft Set(VenueDraft draft, string name, string? json, string? newName = null)
    {
        var key = YamlJson.ToScalar(newName ?? name);
        var entry = json is null ? null : new YamlEntry(key, YamlJson.ToYaml(JsonNode.Parse(json)));
        return YamlEntries.Set(draft, VenueFiles.ScenesFileNames, name, entry);
    }
}
