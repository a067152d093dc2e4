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
            .Add("a", Models.PjLink, groups: "stage")
            .Add("b", Models.PjLink, groups: "stage")
            .Add("c", Models.PjLink, groups: "dome")
            .Add("d", Models.PjLink);
        venue.Folder.With("scenes.yaml", Scenes);
        return venue;
    }
}
