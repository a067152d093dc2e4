namespace FleetControl.Tests.Protocols.Panasonic;

/// <summary>The laser models' profiles against the vendor's command lists.</summary>
public sealed class CommandListTests
{
    [Fact]
    public void The_RQ35K_has_every_slot_input_of_its_list()
    {
        var codes = Models.GetProfile(Models.Rq35k)["input"].Coding.Codes.Values;

        Assert.Equal(
            "AU1,DP1 AU1,DP2 AU1,DV1 AU1,DV2 AU1,HD1 AU1,HD2 AU1,OP1 AU1,OP2 AU1,SD1 AU1,SD2 AU1,SD3 AU1,SD4 "
                + "AU2,DP3 AU2,DP4 AU2,DV3 AU2,DV4 AU2,HD3 AU2,HD4 AU2,OP1 AU2,OP2 AU2,SD1 AU2,SD2 AU2,SD3 AU2,SD4",
            string.Join(' ', codes.Where(code => code.StartsWith('A')).Order(StringComparer.Ordinal))
        );
    }

    [Theory]
    [InlineData(Models.Rq35k, "input", "hdmi2")]
    [InlineData(Models.Rq35k, "input", "sdi2")]
    [InlineData(Models.Rq35k, "test-pattern", "red")]
    [InlineData(Models.Rz570, "test-pattern", "crosshatch")]
    public void A_released_value_that_the_list_lacks_is_accepted_and_marked(string model, string name, string value)
    {
        var setting = Models.GetProfile(model)[name];

        Assert.NotNull(setting.Values.Parse(value));
        Assert.Contains(value, setting.Unconfirmed);
    }
}
