namespace FleetControl.Tests.Host;

/// <summary>A mistyped database address is refused without being quoted.</summary>
public sealed class StrayPasswordTests
{
    [Theory]
    [InlineData("postgres://fleet:SEKRET@127.0.0.1:1/fleet")]
    [InlineData("Host=127.0.0.1;Port=1;Password=SEKRET")]
    [InlineData("--postgres", "postgres://fleet@127.0.0.1:1/fleet&password=SEKRET")]
    [InlineData("--postgres", "postgres://fleet@127.0.0.1:1/fleet password=SEKRET")]
    public async Task The_refusal_names_the_option_and_not_the_password(params string[] words)
    {
        var result = await TestVenue.RunCliAsync(["migrate", .. words]);

        Assert.Contains("--postgres", result.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("SEKRET", result.Error, StringComparison.Ordinal);
    }
}
