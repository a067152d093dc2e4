using System.Text.Json.Nodes;

namespace FleetControl.Tests.Formats;

/// <summary>
/// The files in tests/Fixtures that hold what a release wrote. They are never edited or regenerated: a release that
/// adds to a format adds a numbered file, such as <c>run.v1.2.json</c> beside <c>run.v1.json</c>.
/// </summary>
internal static class Pins
{
    public static string PathOf(string name) => Path.Combine(Programs.RepositoryFolder, "tests", "Fixtures", name);

    public static string ReadText(string name) => File.ReadAllText(PathOf(name));

    public static JsonNode Read(string name) => JsonNode.Parse(ReadText(name))!;

    /// <summary>The names of a folder's matching files, each beginning with the folder.</summary>
    public static List<string> List(string folder, string pattern) =>
        [.. Directory.GetFiles(PathOf(folder), pattern).Select(path => $"{folder}/{Path.GetFileName(path)}").Order()];

    /// <summary>The order of properties does not count, as that of a dictionary varies between processes.</summary>
    public static void AssertSameJson(JsonNode pinned, string written) =>
        Assert.True(
            JsonNode.DeepEquals(pinned, JsonNode.Parse(written)),
            $"A released format has changed.\nPinned:  {pinned.ToJsonString()}\nWritten: {written}"
        );
}
