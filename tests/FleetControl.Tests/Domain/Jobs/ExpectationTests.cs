using FleetControl.Domain;
using FleetControl.Domain.Jobs;

namespace FleetControl.Tests.Domain.Jobs;

/// <summary>Which readings meet an expectation.</summary>
public sealed class ExpectationTests
{
    [Theory]
    [InlineData(9, false)]
    [InlineData(10, true)]
    [InlineData(40, true)]
    [InlineData(41, false)]
    public void A_range_is_met_from_its_lower_limit_to_its_upper(int reading, bool isMet)
    {
        var expectation = new Expectation("temperature", Min: 10, Max: 40);

        Assert.Equal(isMet, expectation.IsMetBy(Value.Of(reading)));
    }
}
