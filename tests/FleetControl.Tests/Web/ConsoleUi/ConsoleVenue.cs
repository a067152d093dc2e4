namespace FleetControl.Tests.Web.ConsoleUi;

/// <summary>The venue that most of the console's tests use: four projectors, two groups and three scenes.</summary>
internal static class ConsoleVenue
{
    private const string Scenes = """
        show: { targets: [ { select: all, set: { input: 32 } } ] }
        blackout: { targets: [ { select: all, set: { shutter: closed } } ] }
        closed: { targets: [ { select: all, set: { power: off } } ] }
        """;

    public static TestVenue Create()
    {
        var venue = new TestVenue()
            .AddDevice("a", Models.PjLink, groups: "stage")
            .AddDevice("b", Models.PjLink, groups: "stage")
            .AddDevice("c", Models.PjLink, groups: "dome")
            .AddDevice("d", Models.PjLink);
        venue.Folder.WithFile("scenes.yaml", Scenes);
        return venue;
    }
}
