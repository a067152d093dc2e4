using FleetControl.Contracts;
using FleetControl.Domain.Runs;

namespace FleetControl.Tests.EndToEnd;

/// <summary>A run is taken back, through the command line and the API.</summary>
public sealed class UndoTests
{
    [Fact]
    public async Task An_undo_brings_the_scene_before_back_and_a_second_one_changes_nothing()
    {
        await using var venue = await CreateVenue().StartAsync();
        await venue.SucceedAsync("recall show");
        await venue.SucceedAsync("recall wrong");

        var output = await venue.SucceedAsync("undo");
        var second = await venue.RunCommandAsync("undo");

        Assert.Contains("undo run 2: recall wrong", output, StringComparison.Ordinal);
        Assert.Contains("Undone on unit.", output, StringComparison.Ordinal);
        Assert.Equal(1, second.ExitCode);
        Assert.Contains("Run 3 is itself an undo", second.Error, StringComparison.Ordinal);
        AssertShowIsOn(venue);
        var scenes = await venue.GetAsync<List<SceneDto>>("scenes");
        Assert.Equal("show", scenes.Single(scene => scene.Current).Name);
    }

    [Fact]
    public async Task A_run_that_is_undone_twice_by_its_id_is_taken_back_once()
    {
        await using var venue = await CreateVenue().StartAsync();
        await venue.PostAsync("scenes/show/recall?wait=60");
        var wrong = await venue.PostAsync("scenes/wrong/recall?wait=60");

        var first = await venue.PostAsync($"runs/{wrong.Id}/undo?wait=60");
        var second = await venue.PostAsync($"runs/{wrong.Id}/undo?wait=60");

        Assert.Equal(RunState.Done, first.State);
        Assert.Contains("input was already taken back", second.Devices[0].Reason, StringComparison.Ordinal);
        AssertShowIsOn(venue);
    }

    [Fact]
    public async Task An_undo_leaves_a_newer_change_and_says_so()
    {
        await using var venue = await CreateVenue().StartAsync();
        await venue.SucceedAsync("recall show");
        await venue.SucceedAsync("recall wrong");
        await venue.SucceedAsync("set unit input=video");

        var undo = await venue.RunCommandAsync("undo 2");

        Assert.Equal(1, undo.ExitCode);
        Assert.Contains("not undone: input was changed since, by run 3", undo.Out, StringComparison.Ordinal);
        Assert.Equal("video", venue["unit"].GetPanelValue("input"));
        Assert.Equal("open", venue["unit"].GetPanelValue("shutter"));
    }

    [Fact]
    public async Task An_undo_works_at_once_after_a_kill_straight_after_two_recalls()
    {
        await using var venue = await CreateVenue().StartProcessAsync();
        await venue.PostAsync("scenes/show/recall?wait=60");
        await venue.PostAsync("scenes/wrong/recall?wait=60");
        await venue.KillAndRestartAsync();

        await venue.SucceedAsync("undo");

        AssertShowIsOn(venue);
    }

    [Fact]
    public async Task An_undo_straight_after_a_recall_that_was_not_waited_for_takes_that_recall_back()
    {
        await using var venue = await CreateVenue().StartAsync();
        await venue.PostAsync("scenes/show/recall?wait=60");
        await venue.PostAsync("scenes/wrong/recall");

        var undo = await venue.PostAsync("runs/latest/undo?wait=60");

        Assert.Equal("undo run 2: recall wrong", undo.Title);
        Assert.Equal(RunState.Done, undo.State);
        Assert.Equal("dvi", (await venue.GetDeviceAsync("unit")).Desired["input"].Text);
    }

    [Fact]
    public async Task A_job_is_undone_with_all_its_steps()
    {
        await using var venue = CreateVenue();
        venue.Folder.WithFile(
            "jobs.yaml",
            "swap: { select: unit, steps: [ { set: { input: rgb2 } }, { set: { shutter: closed } } ] }"
        );
        await venue.StartAsync();
        await venue.SucceedAsync("recall show");
        var job = await venue.PostAsync("jobs/swap/run?wait=60");

        var output = await venue.SucceedAsync("undo");

        Assert.Contains($"undo run {job.Id}:", output, StringComparison.Ordinal);
        AssertShowIsOn(venue);
    }

    [Fact]
    public async Task A_viewer_cannot_undo()
    {
        await using var venue = CreateVenue(requiresTokens: true);
        var viewerToken = await venue.CreateTokenAsync("viewer");
        var operatorToken = await venue.CreateTokenAsync("operator");
        await venue.StartAsync();
        await venue.SucceedAsync($"recall show --token {operatorToken}");

        var refused = await venue.RunCommandAsync($"undo --token {viewerToken}");

        Assert.Equal(1, refused.ExitCode);
        Assert.Contains("operator", refused.Error, StringComparison.Ordinal);
        var activity = await venue.SucceedAsync($"activity --token {viewerToken}");
        Assert.DoesNotContain("undo", activity, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_undo_with_no_run_to_take_back_is_bad_input()
    {
        await using var venue = await CreateVenue().StartAsync();

        Assert.Equal(2, (await venue.RunCommandAsync("undo")).ExitCode);
        Assert.Equal(2, (await venue.RunCommandAsync("undo 99")).ExitCode);
    }

    private static TestVenue CreateVenue(bool requiresTokens = false)
    {
        var venue = new TestVenue { RequiresTokens = requiresTokens }.AddDevice("unit", Models.D4000);
        venue.Folder.WithFile(
            "scenes.yaml",
            """
            show: { targets: [ { select: unit, set: { input: dvi, shutter: open } } ] }
            wrong: { targets: [ { select: unit, set: { input: rgb2, shutter: closed } } ] }
            """
        );
        return venue;
    }

    private static void AssertShowIsOn(TestVenue venue)
    {
        Assert.Equal("dvi", venue["unit"].GetPanelValue("input"));
        Assert.Equal("open", venue["unit"].GetPanelValue("shutter"));
    }
}
