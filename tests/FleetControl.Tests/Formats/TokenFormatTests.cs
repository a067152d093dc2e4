using FleetControl.Application;
using FleetControl.Host.Rehearsing;

namespace FleetControl.Tests.Formats;

/// <summary>If one of these tests fails, existing access tokens no longer work.</summary>
public sealed class TokenFormatTests : IDisposable
{
    private const string FileName = "tokens.json";

    private readonly ScratchFolder _folder = new();

    public TokenFormatTests() => File.Copy(Pins.PathOf(FileName), TokensPath);

    private string TokensPath => Path.Combine(_folder.Path, FileName);

    [Fact]
    public void A_released_token_file_is_read_and_written_back_the_same()
    {
        new TokenStore(_folder.Path).Revoke("spare");

        var remaining = Pins.Read(FileName).AsArray();
        remaining.RemoveAll(token => (string?)token!["name"] == "spare");
        Pins.AssertSameJson(remaining, File.ReadAllText(TokensPath));
    }

    [Fact]
    public void A_released_token_is_found_by_its_secret()
    {
        var token = new TokenStore(_folder.Path).Find(TokenStore.HashOf("fleet_example-operator"));

        Assert.Equal("operator", token?.Name);
    }

    public void Dispose() => _folder.Dispose();
}
