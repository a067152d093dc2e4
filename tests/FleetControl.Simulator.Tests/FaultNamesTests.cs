namespace FleetControl.Simulator.Tests;

/// <summary>The names that users type for faults.</summary>
public sealed class FaultNamesTests
{
    [Fact]
    public void Names_are_kebab_case() =>
        Assert.Equal(
            ["unplug", "power-cut", "no-signal", "slow", "late-reply", "garbage", "silent"],
            Enum.GetValues<Fault>().Take(7).Select(FaultNames.GetName)
        );

    [Fact]
    public void Every_fault_parses_back_and_is_described()
    {
        var faults = Enum.GetValues<Fault>();
        Assert.NotEmpty(faults);
        foreach (var fault in faults)
        {
            Assert.True(FaultNames.TryParse(FaultNames.GetName(fault), out var parsed));
            Assert.Equal(fault, parsed);
            Assert.NotEmpty(FaultNames.Describe(fault));
        }
    }

    [Fact]
    public void A_number_is_not_a_name() => Assert.False(FaultNames.TryParse("1", out _));
}
