using FleetControl.Contracts;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Verification;
using FleetControl.Tests.Verification;

namespace FleetControl.Tests.EndToEnd;

/// <summary>The two families on real sockets.</summary>
public sealed class ChristieAndBarcoTests
{
    private const string Code = "98765";

    [Theory]
    [InlineData("christie", null)]
    [InlineData("barco-pulse", Code)]
    public async Task A_change_reaches_it_every_query_is_understood_and_its_notice_is_heard(
        string model,
        string? password
    )
    {
        await using var venue = new TestVenue().AddDevice("unit", model, "power=off", password: password);
        await venue.StartAsync();

        var run = await venue.SetAsync("unit", "power=on input=displayport2 shutter=closed");
        Assert.Equal(new DeviceOutcome("unit", OutcomeState.Applied, null), run.Devices[0]);
        Assert.Equal("displayport2", venue["unit"].GetPanelValue("input"));

        var verify = await venue.RunCommandAsync($"verify unit --out {venue.Folder["saved.json"]}");
        Assert.True(verify.ExitCode == 0, verify.Out + verify.Error);
        var text = await File.ReadAllTextAsync(venue.Folder["saved.json"]);
        var saved = ConversationFile.Read(text);
        Assert.All(saved.Queries, query => Assert.Equal(Verdict.Understood, query.Verdict));
        Assert.Empty(await ConversationReplay.FindDifferencesAsync(saved));
        Assert.DoesNotContain(Code, text, StringComparison.Ordinal);
        Assert.DoesNotContain("Sim0001", text, StringComparison.Ordinal);

        venue["unit"].SetPanelValue("diagnosis", "warning");
        await venue.WaitForDeviceAsync("unit", device => device.Observed["diagnosis"].Text.Contains(" warning ("));
    }
}
