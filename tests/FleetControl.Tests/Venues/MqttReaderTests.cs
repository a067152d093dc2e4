using System.Text;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Tests.Support;
using FleetControl.Venues;
using FleetControl.Venues.Copies;
using FleetControl.Venues.Editing;
using FleetControl.Venues.Files;

namespace FleetControl.Tests.Venues;

public sealed class MqttReaderTests
{
    private const string Password = "hunter2";
    private const string Login = $"mqtt:\n  broker: mqtt://127.0.0.1\n  user: fleet\n  password: {Password}\n";

    [Theory]
    [InlineData("mqtt://127.0.0.1:1884", "127.0.0.1:1884", false)]
    [InlineData("MQTTS://Broker.example/", "broker.example:8883", true)]
    [InlineData("broker.example", "broker.example:1883", false)]
    [InlineData("tcp://[::1]:80", "[::1]:80", false)]
    public void A_broker_is_read_as_other_clients_write_it(string broker, string address, bool usesTls)
    {
        using var folder = new VenueFolder().WithFile("venue.yaml", $"mqtt: {{ broker: '{broker}' }}");

        var settings = folder.ReadVenue().Mqtt!;

        Assert.Equal(address, settings.Address);
        Assert.Equal(usesTls, settings.UsesTls);
        Assert.Equal("fleet", settings.Prefix);
    }

    [Theory]
    [InlineData("user: fleet", "'broker' is missing")]
    [InlineData("broker: 'http://host'", "mqtt://HOST:1883")]
    [InlineData("broker: 'host:99999'", "mqtt://HOST:1883")]
    [InlineData("broker: 'mqtt://host/fleet'", "mqtt://HOST:1883")]
    [InlineData($"broker: 'mqtt://fleet:{Password}@host'", "Take the login out")]
    [InlineData($"broker: host, password: {Password}", "'user' is missing")]
    [InlineData("broker: host, prefix: 'fleet/#'", "prefix cannot be 'fleet/#'")]
    [InlineData("broker: host, prefix: $SYS", "prefix cannot be")]
    [InlineData("broker: host, ca: ca.pem", "only with TLS")]
    [InlineData("broker: 'mqtts://host', ca: '-----BEGIN CERTIFICATE----- AAAA'", "not a whole certificate")]
    [InlineData("broker: 'mqtts://host', ca: '-----BEGIN EC PRIVATE KEY-----'", "private key")]
    public void A_mistake_is_named_with_its_line_and_never_with_the_password(string keys, string expected)
    {
        using var folder = new VenueFolder().WithFile("venue.yaml", $"name: Test\nmqtt: {{ {keys} }}");

        var problem = Assert.Single(folder.ReadProblems());

        Assert.StartsWith("venue.yaml:2", problem, StringComparison.Ordinal);
        Assert.Contains(expected, problem, StringComparison.Ordinal);
        Assert.DoesNotContain(Password, problem, StringComparison.Ordinal);
    }

    [Fact]
    public void A_form_keeps_the_password_for_the_same_broker_only()
    {
        var present = Parse(Login);
        var shown = YamlText.Write(SecretMask.Hide("mqtt", present));
        var redirected = shown.Replace("127.0.0.1", "127.0.0.2", StringComparison.Ordinal);

        Assert.DoesNotContain(Password, shown, StringComparison.Ordinal);
        Assert.True(SecretMask.Restore("mqtt", Parse($"mqtt: {shown}"), present).SaysSameAs(present));
        Assert.Throws<InputException>(() => SecretMask.Restore("mqtt", Parse($"mqtt: {redirected}"), present));
    }

    [Theory]
    [InlineData("127.0.0.1", Password)]
    [InlineData("127.0.0.2", null)]
    public void A_stored_copy_has_no_password_and_takes_the_present_one_for_the_same_broker(string host, string? found)
    {
        using var folder = new VenueFolder().WithFile("venue.yaml", Login);
        var copy = VenueCopier.Copy(folder.Path, "Test", VenueFiles.GetChangeStamp(folder.Path))!;
        var edited = Login.Replace("127.0.0.1", host, StringComparison.Ordinal) + "name: Edited\n";

        folder.WithFile("venue.yaml", edited);
        var unpacked = CopyUnpacker.Unpack(copy, VenueDraft.Load(folder.Path)).Files["venue.yaml"];
        folder.WithFile("venue.yaml", $"{edited}poll: [");
        var lastGood = copy.Restore(folder.Path)!;

        Assert.DoesNotContain(Password, copy.ToJson(), StringComparison.Ordinal);
        Assert.Equal(found, lastGood.Mqtt!.Password?.GetPlainText());
        var unpackedSettings = MqttReader.Read(Parse(Encoding.UTF8.GetString(unpacked)), new Problems())!;
        Assert.Equal(found, unpackedSettings.Password?.GetPlainText());
    }

    private static YamlNode Parse(string text) =>
        ((YamlNode.Map)YamlFile.Parse(text, "venue.yaml", new Problems())!)["mqtt"]!;
}
