namespace FleetControl.Host.Rehearsing;

/// <summary>The devices.csv of the demo venue.</summary>
internal static class DemoDeviceList
{
    private const string Header = "id,model,link,address,groups,name,input.main,password,circuit";
    private const int FirstStagePort = 4001;
    private const int ProjectorsPerChain = 2;

    public static IEnumerable<string> Lines() =>
        [
            Header,
            .. Rows(count: 48, DomeRow),
            .. Rows(count: 12, StageRow),
            .. Rows(count: 72, GalleryRow),
            .. Rows(count: 50, ClassroomRow),
            .. Projectors(count: 16, "Foyer", "panasonic"),
            .. Projectors(count: 16, "Seminar", "epson"),
            .. Projectors(count: 12, "Lab", "nec"),
            .. Projectors(count: 12, "Library", "sony-adcp"),
            .. Projectors(count: 10, "Workshop", "benq"),
            .. Projectors(count: 10, "Studio", "optoma"),
            .. Projectors(count: 4, "Cinema", "christie"),
            .. Projectors(count: 4, "Facade", "barco-pulse"),
            .. Rows(count: 4, LecternRow),
            .. Rows(count: 10, VScaleRow),
            .. Rows(count: 4, MixerRow),
            .. Rows(count: 4, OctoRow),
            .. Rows(count: 12, KioskRow),
        ];

    private static IEnumerable<string> Rows(int count, Func<int, string> row) => Enumerable.Range(1, count).Select(row);

    /// <summary>A room of one make, each projector on its own network port.</summary>
    private static IEnumerable<string> Projectors(int count, string room, string model)
    {
        var group = room.ToLowerInvariant();
        return Rows(count, n => $"{group}-{n:00},{model},{group}-{n}.example,,projectors {group},{room} {n},hdmi1");
    }

    private static string LecternRow(int n) => $"lectern-{n},extron-in1608,lectern-{n}.example,,scalers,Lectern {n},3";

    private static string DomeRow(int n) =>
        $"dome-{n:00},panasonic-pt-rq35k,ntcontrol://dome-{n}.example,,projectors dome,Dome {n},hdmi1,demo,dome";

    /// <summary>These are daisy-chained, with a port for each chain.</summary>
    private static string StageRow(int n)
    {
        var port = FirstStagePort + ((n - 1) / ProjectorsPerChain);
        var address = ((n - 1) % ProjectorsPerChain) + 1;
        return $"stage-{n:00},panasonic-pt-d4000,tcp://stage.example:{port},{address},projectors stage,Stage {n},rgb1";
    }

    private static string GalleryRow(int n) =>
        $"gallery-{n:000},panasonic-pt-f300,tcp://gallery-{n}.example:4001,,projectors gallery,Gallery {n},dvi";

    private static string ClassroomRow(int n) =>
        $"classroom-{n:00},pjlink,classroom-{n}.example,,projectors classrooms,Classroom {n},31,demo";

    private static string VScaleRow(int n) =>
        $"vscale-{n:00},analogway-vscale,vscale-{n}.example,,scalers,V-Scale {n},2";

    private static string MixerRow(int n) => $"mixer-{n},analogway-diventix,mixer-{n}.example,,scalers,Di-VentiX {n},3";

    private static string OctoRow(int n) => $"octo-{n},analogway-octo,octo-{n}.example,,scalers,Octo {n},2";

    private static string KioskRow(int n) =>
        $"kiosk-{n:00},digitalview-1920,tcp://kiosk-{n}.example:4001,,scalers kiosks,Kiosk {n},dvi";
}
