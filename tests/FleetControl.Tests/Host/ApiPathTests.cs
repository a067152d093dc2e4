using FleetControl.Host.Client;

namespace FleetControl.Tests.Host;

/// <summary>The paths that commands ask the server for.</summary>
public sealed class ApiPathTests
{
    [Fact]
    public void What_a_user_typed_stays_one_segment_or_one_query_value()
    {
        var scene = "act 1/2?";

        var path = ApiPath.Of($"scenes/{scene}/capture").WithQuery("select", "a&b").WithQuery("save", "false");

        Assert.Equal("api/v1/scenes/act%201%2F2%3F/capture?select=a%26b&save=false", path.Path);
    }

    [Fact]
    public void A_query_parameter_without_a_value_is_left_out() =>
        Assert.Equal("api/v1/devices", ApiPath.Of($"devices").WithQuery("except", null).Path);
}
