using System.Text;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues;
using FleetControl.Venues.Backups;
using FleetControl.Venues.Copies;
using FleetControl.Venues.Files;

namespace FleetControl.Tests.Venues;

/// <summary>The block <c>alerts</c>: its long forms, its mistakes, and where its secrets do not go.</summary>
public sealed class ReceiversReaderTests : IDisposable
{
    private const string Mail = "host: 127.0.0.1, from: a@example.org, to: b@example.org";

    private readonly VenueFolder _folder = new();

    [Theory]
    [InlineData("webhooks: { url: 'http://127.0.0.1/s3cret', format: team }", "Did you mean 'teams'?")]
    [InlineData("webhooks: [ { format: ntfy } ]", "'url' is missing")]
    [InlineData("webhooks: [ { url: s3cret } ]", "This webhook is not a web address")]
    [InlineData("heartbeat: s3cret", "This heartbeat is not a web address")]
    [InlineData("heartbeat: { url: 'http://127.0.0.1/s3cret', every: 0 }", "every cannot be '0'")]
    [InlineData($"email: {{ {Mail}, ca: missing.pem }}", "'ca' is neither a certificate nor a file")]
    [InlineData(
        $"email: {{ {Mail}, ca: '-----BEGIN CERTIFICATE-----AAAA-----END CERTIFICATE-----' }}",
        "'ca' is neither"
    )]
    public void A_mistake_is_named_with_its_line_and_without_the_address(string entry, string expected)
    {
        var problem = Assert.Single(_folder.WithFile("venue.yaml", $"alerts:\n  {entry}").ReadProblems());

        Assert.StartsWith("venue.yaml:2:", problem, StringComparison.Ordinal);
        Assert.Contains(expected, problem, StringComparison.Ordinal);
        Assert.DoesNotContain("s3cret", problem, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_authority_is_pasted_on_one_line_or_is_a_file(bool isPasted)
    {
        using var authority = new TestAuthority();
        _folder.WithFile("root.crt", authority.Pem.ReplaceLineEndings("\r\n"));
        var ca = isPasted ? authority.Pem.ReplaceLineEndings("") : _folder["root.crt"];

        var venue = _folder.WithFile("venue.yaml", $"alerts: {{ email: {{ {Mail}, ca: '{ca}' }} }}").ReadVenue();

        Assert.Equal(authority.Pem, Assert.IsType<Receiver.Email>(Assert.Single(venue.Receivers)).Authority);
    }

    [Fact]
    public void The_copy_keeps_long_forms_that_are_references()
    {
        Environment.SetEnvironmentVariable("FLEET_TEST_LONG_FORM", "http://127.0.0.1:1/s3cret");
        const string Settings = """
            alerts:
              webhooks: [ { url: "${FLEET_TEST_LONG_FORM}", format: teams }, { url: "http://127.0.0.1:2/s3cret" } ]
              heartbeat: { url: "${FLEET_TEST_LONG_FORM}", every: 5m }
            """;
        var original = _folder.WithFile("venue.yaml", Settings).ReadVenue();
        var copy = VenueCopier.Copy(_folder.Path, original.Name, VenueFiles.GetChangeStamp(_folder.Path))!;

        var restored = copy.Restore(_folder.WithFile("venue.yaml", "[").Path)!;

        Assert.DoesNotContain("s3cret", copy.ToJson(), StringComparison.Ordinal);
        Assert.Equal([original.Receivers[0], original.Receivers[2]], restored.Receivers.ToList());
    }

    [Theory]
    [InlineData("http://127.0.0.1/s3cret")]
    [InlineData("{ url: http://127.0.0.1/s3cret, every: 5m }")]
    public void A_backup_without_secrets_leaves_out_the_heartbeat_and_a_restore_keeps_it(string heartbeat)
    {
        var settings = Parse($"alerts:\n  heartbeat: {heartbeat}");

        var stripped = Encoding.UTF8.GetString(SettingsSecrets.Strip(settings));
        var merged = Encoding.UTF8.GetString(SettingsSecrets.Merge(Parse(stripped), settings));

        Assert.DoesNotContain("s3cret", stripped, StringComparison.Ordinal);
        Assert.True(Parse(merged).SaysSameAs(settings), merged);
    }

    public void Dispose() => _folder.Dispose();

    private static YamlNode.Map Parse(string text) => (YamlNode.Map)YamlFile.Parse(text, "venue.yaml", new Problems())!;
}
