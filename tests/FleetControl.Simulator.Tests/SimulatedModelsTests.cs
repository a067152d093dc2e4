namespace FleetControl.Simulator.Tests;

/// <summary>The list of models, and what it lets a device be created with.</summary>
public sealed class SimulatedModelsTests
{
    [Fact]
    public void Every_listed_name_creates_a_device_of_that_model()
    {
        Assert.NotEmpty(SimulatedModels.Names);
        Assert.Distinct(SimulatedModels.Names);
        Assert.All(SimulatedModels.Names, name => Assert.Equal(name, new Bench(name).Device.Model));
    }

    [Theory]
    [InlineData(Bench.D4000, "65")]
    [InlineData(Bench.F300, "01")]
    [InlineData(Bench.PjLink, "01")]
    [InlineData(Bench.VScale, "01")]
    [InlineData(Bench.Board, "ZZ")]
    [InlineData("panasonic-pt-none", null)]
    public void An_unknown_model_or_an_impossible_address_is_refused(string model, string? address) =>
        Assert.Throws<ArgumentException>(() => SimulatedModels.Create("left", model, address, new()));

    [Fact]
    public void A_model_without_a_lan_port_refuses_a_login() =>
        Assert.Throws<ArgumentException>(() => new Bench(Bench.D4000, lan: new LanAccess()));

    [Fact]
    public void Plain_tcp_without_a_password_asks_for_no_lan_port()
    {
        var model = SimulatedModels.Get(Bench.Rq35K);

        Assert.Null(model.GetLanAccess("tcp", hasLinkOption: _ => false, user: null, password: null));
    }

    [Theory]
    [InlineData(Bench.Rq35K, "ntcontrol", "", null, false)]
    [InlineData(Bench.Rq35K, "ntcontrol", "login=sha256", "secret", false)]
    [InlineData(Bench.PjLink, "tcp", "login=md5", "secret", false)]
    [InlineData(Bench.PjLink, "tcp", "login=sha256", "secret", true)]
    public void Another_scheme_or_a_password_asks_for_the_lan_port(
        string model,
        string scheme,
        string linkOption,
        string? password,
        bool sha256
    )
    {
        var access = SimulatedModels
            .Get(model)
            .GetLanAccess(scheme, option => option == linkOption, "operator", password);

        Assert.Equal(new LanAccess("operator", password, sha256), access);
    }
}
