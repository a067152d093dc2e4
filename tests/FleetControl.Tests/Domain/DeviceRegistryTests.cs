using FleetControl.Domain.Fleets;

namespace FleetControl.Tests.Domain;

/// <summary>Which device is which, over a series of device lists. A row is written as id@port.</summary>
public sealed class DeviceRegistryTests
{
    [Theory]
    [InlineData("a", "a@1", "b@1")]
    [InlineData("a", "a@1", "b@1", "c@1")]
    [InlineData("a", "a@1", "b@1", "a@1")]
    [InlineData("a", "a@1", "A@1")]
    [InlineData("a", "a@1", "a@2", "b@2")]
    [InlineData("a", "a@1 b@2", "a@2 b@1")]
    [InlineData("a", "a@1 x@2", "x@2", "a@1 x@2")]
    [InlineData("a", "a@1 x@2", "b@1 x@2", "x@2", "b@1 x@2")]
    [InlineData("a", "a@1 b@2", "a@1", "b@1")]
    public void The_same_device_keeps_its_key(string key, params string[] lists) =>
        Assert.Equal(key, Register(lists).Devices[0].StorageKey);

    [Theory]
    [InlineData("b", "a@1", "b@2")]
    [InlineData("b", "a@1 x@2", "x@2", "b@1 x@2")]
    [InlineData("b", "a@1", "b@1 a@2")]
    [InlineData("a~2", "a@1", "b@1", "a@2 b@1")]
    [InlineData("a~3", "a@1", "b@1", "a@2 b@1", "c@2 b@1", "a@3 c@2 b@1")]
    public void Another_device_gets_a_key_that_none_has_had(string key, params string[] lists) =>
        Assert.Equal(key, Register(lists).Devices[0].StorageKey);

    [Fact]
    public void A_device_that_is_renamed_twice_has_both_former_ids() =>
        Assert.Equal<string>(["a", "b"], Register("a@1", "b@1", "c@1").Devices[0].FormerIds);

    [Fact]
    public void The_same_list_again_changes_nothing()
    {
        var registry = DeviceRegistry.Empty.Register(ToFleet("a@1 x@2")).Registry.Register(ToFleet("b@1")).Registry;

        Assert.False(registry.Register(ToFleet("b@1")).IsChanged);
    }

    private static Fleet Register(params string[] lists)
    {
        var registry = DeviceRegistry.Empty;
        foreach (var list in lists)
        {
            registry = registry.Register(ToFleet(list)).Registry;
        }

        return registry.ApplyTo(ToFleet(lists[^1]));
    }

    private static Fleet ToFleet(string list) => new([.. list.Split(' ').Select(ToDevice)]);

    private static DeviceSpec ToDevice(string row)
    {
        var parts = row.Split('@');
        return new DeviceSpec(parts[0], Models.GetProfile(Models.D4000), new LinkAddress.Serial(parts[1], Baud: 9600));
    }
}
