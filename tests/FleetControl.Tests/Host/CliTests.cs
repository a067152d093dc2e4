using System.Text.Json;
using FleetControl.Domain;
using FleetControl.Host.Rehearsing;
using FleetControl.Simulator;

namespace FleetControl.Tests.Host;

/// <summary>The commands, run as a user would run them.</summary>
public sealed class CliTests
{
    private const string Scenes = "show:\n  targets:\n    - { select: all, set: { input: dvi, white-balance-red: 2 } }";

    [Fact]
    public async Task Init_writes_a_venue_that_passes_check_and_never_overwrites_one()
    {
        using var scratch = new ScratchFolder();

        var init = await TestVenue.RunCliAsync("init", scratch.Path);
        var check = await TestVenue.RunCliAsync("check", "--venue", scratch.Path, "--json");
        var secondInit = await TestVenue.RunCliAsync("init", scratch.Path);

        Assert.Equal(0, init.ExitCode);
        var firstDevice = JsonElement.Parse(check.Out).GetProperty("devices")[0];
        Assert.Equal(
            """{"id":"left-1","model":"panasonic-pt-d4000","link":"tcp://127.0.0.1:4001","address":"01","""
                + """
                "name":"Stage left","groups":["projectors","stage"]}
                """,
            JsonSerializer.Serialize(firstDevice)
        );
        Assert.Equal(2, secondInit.ExitCode);
    }

    [Theory]
    [InlineData("recal show", "There is no command 'recal'. Did you mean 'recall'?")]
    [InlineData("check --venu x", "There is no option '--venu'. Did you mean '--venue'?")]
    [InlineData("check --venue no-such-folder", "There is no such folder.")]
    [InlineData("set all power", "'power' is not setting=value.")]
    [InlineData("check hall", "If it is the venue's folder, write --venue before it.")]
    [InlineData("jobs puase x", "There is no command 'puase'. Did you mean 'pause'? See 'fleetctl jobs --help'.")]
    [InlineData(
        "alerts silence 2h",
        "Write: fleetctl alerts silence ALERT TIME. See 'fleetctl alerts silence --help'."
    )]
    [InlineData("token create booth", "Give the server's venue folder with --venue")]
    [InlineData("report --out fleet.xlsx", "a name that ends in .csv")]
    public async Task Bad_input_exits_with_2(string commandLine, string message)
    {
        var result = await TestVenue.RunCliAsync(commandLine.Split(' '));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Check_notes_a_file_that_is_not_read_and_a_job_that_will_never_start()
    {
        using var folder = new VenueFolder()
            .WithFile("scene.yaml", "")
            .WithFile(
                "jobs.yaml",
                "gala: { at: 2025-03-14 19:30, steps: [ { wait: 1s } ] }\nasked: { steps: [ { wait: 1s } ] }"
            );

        var check = await TestVenue.RunCliAsync("check", "--venue", folder.Path);

        Assert.Matches(
            "^Note: scene.yaml is not read.*\nNote: job gala has no start to come.*\nTest is in order",
            check.Out
        );
    }

    [Fact]
    public async Task Check_notes_a_missing_input_name_an_extra_cron_field_and_a_time_zone_without_summer_time()
    {
        using var folder = new VenueFolder(
            "id,model,link,input.main\nleft,panasonic-pt-d4000,COM1,dvi\nfoyer,panasonic-pt-f300,COM2,"
        )
            .WithFile("venue.yaml", "name: Test\ntimezone: EST")
            .WithFile("scenes.yaml", "show: { targets: [ { select: all, set: { power: on, input: main } } ] }")
            .WithFile("jobs.yaml", "opening: { cron: '30 8 * * * *', steps: [ { recall: show } ] }");

        var check = await TestVenue.RunCliAsync("check", "--venue", folder.Path);

        Assert.Matches(
            "^Note: scene show skips input.main on foyer.*\n"
                + "Note: job opening starts again after an hour.*\n"
                + "Note: the time zone EST has no summer time.*\nTest is in order",
            check.Out
        );
    }

    [Fact]
    public async Task A_wrong_word_is_answered_with_the_right_ones_and_never_with_its_opposite()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.PjLink);
        venue
            .Folder.WithFile("scenes.yaml", "show: { targets: [ { select: all, set: { power: on } } ] }")
            .WithFile("jobs.yaml", "opening: { steps: [ { recall: show } ] }");
        await venue.StartAsync();

        Assert.EndsWith(
            "Choose open or closed.",
            await RunBadInputAsync(venue, "set unit shutter=on"),
            StringComparison.Ordinal
        );
        await venue.WaitForDeviceAsync("unit", device => device.Observed.ContainsKey("input-names"));
        Assert.EndsWith(
            "Choose Computer 1, Computer 2, HDMI 1, HDMI 2, Network or Video.",
            await RunBadInputAsync(venue, "set unit input=hdmi"),
            StringComparison.Ordinal
        );
        Assert.Equal(
            "There is no job 'show'. It is a scene: fleetctl recall show",
            await RunBadInputAsync(venue, "run show")
        );
        Assert.Equal(
            "There is no scene 'opening'. It is a job: fleetctl run opening",
            await RunBadInputAsync(venue, "recall opening")
        );
    }

    [Fact]
    public async Task A_recall_is_previewed_carried_out_and_shown_in_status_and_history()
    {
        await using var venue = new TestVenue()
            .AddDevice("hall", Models.D4000)
            .AddDevice("foyer", Models.F300)
            .AddDevice("bar", Models.F300);
        venue.Folder.WithFile("scenes.yaml", Scenes);
        await venue.Simulation.InjectFaultAsync("bar", Fault.Unplug);
        await venue.StartAsync();
        await venue.WaitForDeviceAsync("foyer", device => device.Observed.ContainsKey("white-balance-red"));

        var dryRun = await venue.RunCommandAsync("recall show --dry-run");
        Assert.Contains(
            "1. set input to dvi (now rgb1)\n  2. set white-balance-red to 2 (now 0)",
            dryRun.Out.ReplaceLineEndings("\n"),
            StringComparison.Ordinal
        );
        Assert.Empty(venue.GetWrites("foyer"));

        var recall = await venue.RunCommandAsync("recall show");
        Assert.Equal(1, recall.ExitCode);
        Assert.Contains("2 of 3 devices got there", recall.Out, StringComparison.Ordinal);
        Assert.Contains("Note for hall: skipped white-balance-red", recall.Out, StringComparison.Ordinal);
        Assert.Matches("bar +offline +.*refuses the connection", recall.Out);

        Assert.Contains(
            "3 devices: 1 offline, 2 ok.",
            (await venue.RunCommandAsync("status")).Out,
            StringComparison.Ordinal
        );
        Assert.Matches("input +DVI +DVI +[0-9]+ s +applied", (await venue.RunCommandAsync("status hall")).Out);
        Assert.Matches("fleetctl +partial +2/3 +recall show", (await venue.RunCommandAsync("history")).Out);
        Assert.Contains("went offline", (await venue.RunCommandAsync("history bar")).Out, StringComparison.Ordinal);
        Assert.Equal("There is no scene 'shwo'. Did you mean 'show'?", await RunBadInputAsync(venue, "recall shwo"));
    }

    [Fact]
    public async Task Hold_release_do_and_unset_reach_the_device()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.F300).StartAsync();

        Assert.Equal(0, (await venue.RunCommandAsync("hold unit")).ExitCode);
        Assert.Equal(1, (await venue.RunCommandAsync("set unit keystone=-12 brightness=1")).ExitCode);
        Assert.Equal(0, (await venue.RunCommandAsync("unset unit brightness")).ExitCode);
        Assert.Empty(venue.GetWrites("unit"));
        Assert.Equal(0, (await venue.RunCommandAsync("release unit")).ExitCode);
        Assert.Equal(0, (await venue.RunCommandAsync("do unit auto-setup")).ExitCode);

        Assert.Equal(["OKS:-12", "OAS"], venue.GetWrites("unit"));
    }

    [Fact]
    public async Task A_capture_reads_the_room_now_keeps_the_files_comments_and_can_be_recalled()
    {
        await using var venue = new TestVenue()
            .AddDevice("hall", Models.D4000)
            .AddDevice("foyer", Models.F300, "power=off");
        venue.Folder.WithFile("scenes.yaml", $"# Ask the front desk first.\n{Scenes}");
        await venue.StartAsync();
        await venue.WaitForDeviceAsync("hall", device => device.Observed.ContainsKey("keystone"));
        venue["hall"].SetPanelValue("keystone", "-40");

        Assert.Equal(0, (await venue.RunCommandAsync("capture matinee")).ExitCode);
        venue["hall"].FactoryReset();
        await venue.WaitForDeviceAsync("hall", device => device.Observed.GetValueOrDefault("power") == Value.Off);

        Assert.Equal(0, (await venue.RunCommandAsync("recall matinee")).ExitCode);
        Assert.Equal(["PON", "OKS:087"], venue.GetWrites("hall"));
        Assert.StartsWith(
            "# Ask the front desk first.",
            File.ReadAllText(venue.Folder["scenes.yaml"]),
            StringComparison.Ordinal
        );
        Assert.Equal(2, (await venue.RunCommandAsync("capture matinee")).ExitCode);
    }

    [Fact]
    public async Task A_trace_shows_the_bytes()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.F300, "power=off").StartAsync();

        Assert.Matches(
            "> <STX>QPW<ETX> +02 51 50 57 03\r?\n.* < <STX>000<ETX>",
            (await venue.RunCommandAsync("trace unit --count 20")).Out
        );
    }

    [Fact]
    public async Task Watch_prints_each_change()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.F300).StartAsync();
        await using var watch = new ServerProcess("status", "--watch", "--server", venue.Url);
        await Eventually.True(() => watch.Output.Contains("unit ok power=on", StringComparison.Ordinal));

        await venue.Simulation.InjectFaultAsync("unit", Fault.Unplug);

        await Eventually.True(() => watch.Output.Contains("unit offline", StringComparison.Ordinal));
    }

    /// <summary>Runs a command that must exit with 2, and returns its error message.</summary>
    private static async Task<string> RunBadInputAsync(TestVenue venue, string commandLine)
    {
        var result = await venue.RunCommandAsync(commandLine);
        Assert.Equal(2, result.ExitCode);
        return result.Error.Trim();
    }
}
