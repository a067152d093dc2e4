using System.Text;

namespace FleetControl.Benchmarks;

/// <summary>What a bare script sends to one model to recall scene a or b: two writes, and then two queries.</summary>
/// <param name="InputA">The input of scene a in the model's profile. Its shutter is closed.</param>
/// <param name="InputB">The input of scene b, whose shutter is open.</param>
internal sealed record Dialect(string Model, string InputA, string InputB, string[] SceneA, string[] SceneB)
{
    private static readonly string[] NecQueries = [Nec("00 85 00 00 01 02"), Nec("00 85 00 00 01 03")];

    private static readonly string[] BarcoQueries =
    [
        BarcoGet("image.window.main.source"),
        BarcoGet("optics.shutter.position"),
    ];

    public static ImmutableArray<Dialect> All { get; } =
    [
        new(
            Models.PjLink,
            "31",
            "32",
            Lines("%1INPT 31", "%1AVMT 31", "%2INPT ?", "%1AVMT ?"),
            Lines("%1INPT 32", "%1AVMT 30", "%2INPT ?", "%1AVMT ?")
        )
        {
            Greets = true,
        },
        new(
            "panasonic",
            "hdmi2",
            "hdmi1",
            Lines("00IIS:HD2", "00OSH:1", "00QIN", "00QSH"),
            Lines("00IIS:HD1", "00OSH:0", "00QIN", "00QSH")
        )
        {
            Greets = true,
            ClosesAfterReply = true,
        },
        new(
            "epson",
            "rgb1",
            "hdmi1",
            Lines("SOURCE 10", "MUTE ON", "SOURCE?", "MUTE?"),
            Lines("SOURCE 30", "MUTE OFF", "SOURCE?", "MUTE?")
        )
        {
            Hello = "ESC/VP.net\u0010\u0003\0\0\0\0",
        },
        new(
            "sony-adcp",
            "hdmi2",
            "hdmi1",
            ["input \"hdmi2\"\r\n", "blank \"on\"\r\n", "input ?\r\n", "blank ?\r\n"],
            ["input \"hdmi1\"\r\n", "blank \"off\"\r\n", "input ?\r\n", "blank ?\r\n"]
        )
        {
            Greets = true,
        },
        new(
            "christie",
            "hdmi2",
            "hdmi1",
            ["(SIN 2)(PWR?)", "(SHU 1)(PWR?)", "(SIN?)", "(SHU?)"],
            ["(SIN 1)(PWR?)", "(SHU 0)(PWR?)", "(SIN?)", "(SHU?)"]
        ),
        new(
            "barco-pulse",
            "sdi",
            "hdmi1",
            [BarcoSet("image.window.main.source", "SDI"), BarcoSet("optics.shutter.target", "Closed"), .. BarcoQueries],
            [BarcoSet("image.window.main.source", "HDMI"), BarcoSet("optics.shutter.target", "Open"), .. BarcoQueries]
        ),
        new("extron-in1608", "4", "3", ["4!", "1B", "!", "B"], ["3!", "0B", "!", "B"]) { Greets = true },
        new(
            "benq",
            "hdmi2",
            "hdmi1",
            ["\r*sour=hdmi2#\r", "\r*blank=on#\r", "\r*sour=?#\r", "\r*blank=?#\r"],
            ["\r*sour=hdmi#\r", "\r*blank=off#\r", "\r*sour=?#\r", "\r*blank=?#\r"]
        ),
        new(
            "nec",
            "rgb1",
            "hdmi1",
            [Nec("02 03 00 00 02 01 01"), Nec("02 10 00 00 00"), .. NecQueries],
            [Nec("02 03 00 00 02 01 A1"), Nec("02 11 00 00 00"), .. NecQueries]
        )
        {
            Gap = TimeSpan.FromMilliseconds(100),
        },
        new(
            "optoma",
            "hdmi2",
            "hdmi1",
            Lines("~0012 15", "~0002 1", "~00121 1", "~00355 1"),
            Lines("~0012 1", "~0002 0", "~00121 1", "~00355 1")
        )
        {
            Gap = TimeSpan.FromMilliseconds(200),
        },
    ];

    public bool Greets { get; init; }

    /// <summary>What a new connection is sent first.</summary>
    public string? Hello { get; init; }

    public bool ClosesAfterReply { get; init; }

    /// <summary>The silence that the model needs after each reply.</summary>
    public TimeSpan Gap { get; init; }

    private static string[] Lines(params string[] commands) => [.. commands.Select(command => $"{command}\r")];

    private static string Nec(string hex)
    {
        var bytes = Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal));
        var checksum = (byte)bytes.Sum(value => value);
        return Encoding.Latin1.GetString([.. bytes, checksum]);
    }

    private static string BarcoGet(string property) =>
        $$"""{"jsonrpc":"2.0","method":"property.get","params":{"property":"{{property}}"},"id":1}""";

    private static string BarcoSet(string property, string value) =>
        $$"""{"jsonrpc":"2.0","method":"property.set","params":{"property":"{{property}}","value":"{{value}}"},"id":1}""";
}
