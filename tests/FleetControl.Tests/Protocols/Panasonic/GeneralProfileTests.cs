using FleetControl.Domain.Fleets;

namespace FleetControl.Tests.Protocols.Panasonic;

/// <summary>The profile for any Panasonic projector, and what a profile that extends it may hold.</summary>
public sealed class GeneralProfileTests
{
    private const string Model = "panasonic";

    [Fact]
    public async Task An_older_model_is_asked_for_its_unit_hours_in_its_own_way()
    {
        var projector = new Conversation(
            Models.CreateDeviceSpec(Model) with
            {
                Link = new LinkAddress.Serial("/dev/ttyUSB0", 9600),
            }
        );
        projector.Expect("\u0002ADZZ;QVX:RTMS1\u0003", "\u0002ER401\u0003");
        projector.Expect("\u0002ADZZ;QST\u0003", "\u000201234\u0003");

        Assert.Equal("1234", await projector.ReadTextAsync("unit-hours"));
    }

    [Theory]
    [InlineData("actions: { other: { send: 'VXX:RSTS1=0hunter-two' } }", "resets or erases")]
    [InlineData("settings: { other: { set: 'VXX:{}', values: { a: RSTS1=0hunter-two } } }", "resets or erases")]
    [InlineData("settings: { other: { set: 'VXX:RSTS{}=+00000', range: [1, 4] } }", "resets or erases")]
    [InlineData("settings: { lens-memory: { set: 'VXX:RSTS1={}' } }", "resets or erases")]
    [InlineData("settings: { power: { phase: 'VXX:RSTS1=0hunter-two' } }", "resets or erases")]
    [InlineData("settings: { power: { phase: POF } }", "cannot be a query")]
    [InlineData("settings: { shutter: { query: OSH } }", "cannot be a query")]
    public void A_profile_that_could_do_harm_is_refused(string entries, string cure)
    {
        using var folder = new VenueFolder().WithFile("profiles/own.yaml", $"model: own\nextends: {Model}\n{entries}");

        var problem = Assert.Single(folder.ReadProblems());

        Assert.Contains(cure, problem, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter-two", problem, StringComparison.Ordinal);
    }
}
