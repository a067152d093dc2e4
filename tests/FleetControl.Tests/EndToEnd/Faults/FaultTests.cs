using System.Globalization;

namespace FleetControl.Tests.EndToEnd.Faults;

/// <summary>
/// Plays a <see cref="FaultScript"/> on the real server process, once under faults and once without, and checks the
/// <see cref="Promises"/> in both. FLEET_FAULT_SEED and FLEET_FAULT_ROUNDS choose another script or a longer one.
/// </summary>
public sealed class FaultTests
{
    [NeedsFact("prlimit")]
    public async Task Under_faults_the_promises_hold_and_the_devices_end_as_they_do_without_faults()
    {
        var seed = ReadVariable("FLEET_FAULT_SEED", defaultValue: 1);
        var rounds = ReadVariable("FLEET_FAULT_ROUNDS", defaultValue: 10);

        var withFaults = PlayAsync(seed, rounds, hasFaults: true);
        var withoutFaults = PlayAsync(seed, rounds, hasFaults: false);
        await Task.WhenAll(withFaults, withoutFaults);

        var expectedSettings = await withoutFaults;
        Assert.NotEmpty(expectedSettings);
        Assert.Equal(expectedSettings, await withFaults);
    }

    private static int ReadVariable(string name, int defaultValue)
    {
        var text = Environment.GetEnvironmentVariable(name);
        return text is null ? defaultValue : int.Parse(text, CultureInfo.InvariantCulture);
    }

    /// <returns>The settings with which the devices end.</returns>
    private static async Task<List<string>> PlayAsync(int seed, int rounds, bool hasFaults)
    {
        await using var venue = FaultVenue.Create();
        await venue.StartProcessAsync();
        var script = new FaultScript(venue, seed, hasFaults);

        await script.PlayAsync(rounds);

        await Promises.CheckAtEndAsync(venue, script);
        return ReadSettings(venue);
    }

    private static List<string> ReadSettings(TestVenue venue)
    {
        var settings = new List<string>();
        foreach (var id in FaultVenue.TargetIds)
        {
            var device = venue[id];
            var readable = Models.GetProfile(device.Model).Settings.Where(setting => setting.Read is not null);
            settings.AddRange(readable.Select(setting => $"{id} {setting.Name} {device.GetPanelValue(setting.Name)}"));
        }

        return settings;
    }
}
