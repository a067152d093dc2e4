using FleetControl.Domain.Devices;
using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Domain.Devices;

public sealed class PostponementRulesTests
{
    [Theory]
    [InlineData(nameof(Priority.Blackout), false)]
    [InlineData(nameof(Priority.UnheardBlackout), false)]
    [InlineData(nameof(Priority.Operator), true)]
    [InlineData(nameof(Priority.Poll), true)]
    public void On_a_chain_a_read_gives_way_to_a_blackout_unless_it_serves_one(string priority, bool givesWay)
    {
        var unit = new DeviceState(Models.CreateDeviceSpec(Models.D4000, address: "01") with { SharesLine = true });
        var read = new PrioritizedRequest(new DeviceRequest.Read("power"), Enum.Parse<Priority>(priority));

        Assert.Equal(givesWay, PostponementRules.MayPostpone(unit, read));
    }
}
