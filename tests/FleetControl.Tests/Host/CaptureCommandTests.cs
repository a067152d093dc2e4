namespace FleetControl.Tests.Host;

/// <summary>A capture takes the settings that were chosen, and says which it took.</summary>
public sealed class CaptureCommandTests
{
    [Theory]
    [InlineData("", true, true)]
    [InlineData(" --settings all", true, false)]
    [InlineData(" --settings alignment", true, false)]
    [InlineData(" --settings look", false, false)]
    [InlineData(" --settings input,keystone", true, false)]
    public async Task Geometry_is_pointed_out_only_if_it_came_along_unasked(string option, bool isTaken, bool isNoted)
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();

        var capture = await venue.RunCommandAsync($"capture matinee{option}");

        Assert.Contains("Settings taken: ", capture.Out, StringComparison.Ordinal);
        Assert.Equal(isTaken, capture.Out.Contains("keystone", StringComparison.Ordinal));
        var scenes = await File.ReadAllTextAsync(venue.Folder["scenes.yaml"]);
        Assert.Equal(isTaken, scenes.Contains("keystone", StringComparison.Ordinal));
        Assert.Equal(isNoted, capture.Error.Contains("--settings look", StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_unknown_setting_is_refused_with_the_nearest_name()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();

        var capture = await venue.RunCommandAsync("capture matinee --settings lok");

        Assert.Equal(2, capture.ExitCode);
        Assert.Contains("'look'", capture.Error, StringComparison.Ordinal);
    }
}
