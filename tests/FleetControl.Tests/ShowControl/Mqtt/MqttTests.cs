using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FleetControl.Application;
using FleetControl.Domain.Runs;
using FleetControl.ShowControl.Mqtt;
using FleetControl.Tests.Support;
using FleetControl.Venues;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.ShowControl.Mqtt;

public sealed class MqttTests
{
    private const string Connected = "Connected to";
    private const string Entities = "fleetcontrol_fleet";

    [NeedsFact(Mosquitto.RequiredProgram)]
    public async Task Cues_come_in_and_state_goes_out()
    {
        await using var broker = await new Mosquitto().StartAsync();
        await using var venue = await MqttVenue.Create($"broker: '{broker.Url}'").StartAsync();
        await broker.WaitForRetainedAsync("fleet/status", "online");

        await broker.PublishAsync("fleet/scene/show/recall");
        await broker.WaitForRetainedAsync("fleet/last-recall", "\"state\":\"done\"");
        await broker.PublishAsync("fleet/scene/Q%2BA %231/recall", "anything");
        await broker.PublishAsync("fleet/set/id:a/shutter", "closed\n");
        await broker.PublishAsync("fleet/set/b", "shutter closed");
        await broker.PublishAsync("fleet/set/b", """{ "input": 11, "shutter": null }""");
        await broker.PublishAsync("fleet/job/tour/run");
        await broker.PublishAsync("fleet/job/tour/cancel");
        await venue.FlushCuesAsync(broker);

        Assert.Null(venue.GetMqttStatus().LastIgnored);
        await broker.WaitForRetainedAsync(
            "fleet/device/a/state",
            "\"desired\":{\"input\":\"31\",\"shutter\":\"closed\"}"
        );
        await broker.WaitForRetainedAsync("fleet/device/b/state", "\"desired\":{\"input\":\"11\"}");
        await venue.WaitUntilAppliedAsync("a");
        await broker.WaitForRetainedAsync("fleet/device/a/state", "\"state\":\"ok\"");
        await Eventually.True(async () =>
            (await venue.GetMqttRunsAsync()).Exists(run => run.State == RunState.Cancelled)
        );

        await venue.Simulation.Lines[0].DisposeAsync();
        await broker.WaitForRetainedAsync("fleet/device/a/state", "\"online\":false,\"health\":\"offline\"");
        await broker.WaitForRetainedAsync("fleet/device/a/state", "\"observed\":{}");

        venue.Folder.WithFile("jobs.yaml", "tour: [");
        await broker.WaitForRetainedAsync("fleet/alerts", "\"kind\":\"venue\"");

        await venue.StopAsync();
        await broker.WaitForRetainedAsync("fleet/status", "offline");
    }

    [NeedsFact(Mosquitto.RequiredProgram)]
    public async Task A_retained_or_bad_message_changes_nothing_and_is_explained()
    {
        await using var broker = await new Mosquitto().StartAsync();
        await broker.PublishAsync("fleet/scene/show/recall", "from yesterday", retain: true);
        await using var venue = await MqttVenue.Create($"broker: '{broker.Url}'").StartAsync();
        await venue.WaitForIgnoredAsync("'fleet/scene/show/recall' was ignored. It is retained");
        await venue.WaitForMqttStateAsync(Connected);

        (string Topic, string Payload, bool Retain, string Why)[] messages =
        [
            ("fleet/scene/blackout/recall", "now", true, "blackout/recall' was ignored. It is retained"),
            ("fleet/scene/show/recall", "", true, "show/recall' was ignored. It is retained"),
            ("fleet/scene/shwo/recall", "", false, "Did you mean 'show'?"),
            ("fleet/scene/show", "", false, "It is not fleet/scene/NAME/recall"),
            ("fleet/scene/show/recall", new string('x', MqttInbox.MaxPayloadBytes + 1), false, "over the limit"),
            ("fleet/set/a/power", "sideways", false, "sideways"),
            ("fleet/set/b/power", "", false, "'fleet/set/b/power' was ignored"),
            ("fleet/set/a", "{ \"power\": ", false, "not valid JSON"),
            ("fleet/set/b", "{}", false, "'fleet/set/b' was ignored"),
            ("fleet/set/all", "", false, "'fleet/set/all' was ignored"),
            ("fleet/set/a", """{ "power": "off", "input": [1] }""", false, "input cannot be"),
        ];
        foreach (var (topic, payload, retain, why) in messages)
        {
            await broker.PublishAsync(topic, payload, retain);
            await venue.WaitForIgnoredAsync(why);
        }

        // Other settings for the same broker make it connect anew, and so be given what is still retained.
        await EditAsync(venue.WithMqtt($"broker: '{broker.Url}', discovery: false"));
        await venue.WaitForIgnoredAsync("blackout/recall' was ignored. It is retained");
        await broker.WaitForNoTopicWithAsync("homeassistant/");
        await venue.FlushCuesAsync(broker);

        Assert.Empty(await venue.GetMqttRunsAsync());
        Assert.Empty(venue.GetWrites("a"));
    }

    [NeedsFact(Mosquitto.RequiredProgram)]
    public async Task A_broker_that_is_down_stops_nothing_and_is_given_everything_whenever_it_is_back()
    {
        await using var broker = new Mosquitto();
        await using var venue = await MqttVenue.Create($"broker: '{broker.Url}'").StartAsync();
        await venue.WaitForMqttStateAsync("Nothing listens there");
        await EditAsync(venue.ReplaceInFile("scenes.yaml", "show:", "evening:"));
        Assert.Equal(RunState.Done, (await venue.PostAsync("scenes/evening/recall?wait=60")).State);

        await broker.StartAsync();
        await broker.WaitForRetainedAsync("fleet/last-recall", "evening");
        await broker.StopAsync();
        await venue.WaitForMqttStateAsync("Not connected");
        await broker.StartAsync();

        await broker.WaitForRetainedAsync("fleet/status", "online");
        await broker.WaitForRetainedAsync("fleet/device/b/state", "\"input\":\"32\"");
        await broker.WaitForRetainedAsync($"homeassistant/scene/{Entities}/scene_evening/config", "evening/recall");
        await broker.PublishAsync("fleet/scene/blackout/recall");
        await venue.FlushCuesAsync(broker);
        Assert.Equal("recall blackout", Assert.Single(await venue.GetMqttRunsAsync()).Title);
    }

    [NeedsFact(Mosquitto.RequiredProgram)]
    public async Task What_has_left_the_venue_is_removed_and_what_belongs_to_others_stays()
    {
        const string Foreign = "homeassistant/switch/kitchen/light/config";
        await using var broker = await new Mosquitto().StartAsync();
        await broker.PublishAsync(Foreign, "{}", retain: true);
        await broker.PublishAsync("fleet/device/sold/state", "{}", retain: true);
        await broker.PublishAsync($"homeassistant/switch/{Entities}/device_sold_power/config", "{}", retain: true);
        await using var venue = await MqttVenue.Create($"broker: '{broker.Url}'").StartAsync();
        await broker.WaitForRetainedAsync($"homeassistant/switch/{Entities}/device_b_power/config", "id:b/power");
        await broker.WaitForNoTopicWithAsync("sold");

        var scene = $"homeassistant/scene/{Entities}/scene_show/config";
        await broker.PublishAsync(scene, "", retain: true);
        await broker.PublishAsync("homeassistant/status", "online");
        await broker.WaitForRetainedAsync(scene, "fleet/scene/show/recall");

        var rows = await File.ReadAllLinesAsync(venue.Folder["devices.csv"]);
        venue.Folder.WithFile("devices.csv", string.Join('\n', rows[..^1]));
        await EditAsync(venue.ReplaceInFile("scenes.yaml", "show:", "evening:"));
        await broker.WaitForNoTopicWithAsync("device/b/");
        await broker.WaitForNoTopicWithAsync("device_b_");
        await broker.WaitForNoTopicWithAsync("scene_show");

        await EditAsync(venue.WithMqtt($"broker: '{broker.Url}', prefix: museum/dome"));
        await broker.WaitForRetainedAsync("museum/dome/status", "online");
        await broker.WaitForNoTopicWithAsync("fleet/");

        venue.Folder.WithFile("venue.yaml", "name: Test");
        await EditAsync(venue);
        await Eventually.True(async () => (await broker.ReadRetainedAsync()).Keys.SequenceEqual([Foreign]));
    }

    [NeedsFact(Mosquitto.RequiredProgram)]
    public async Task A_cue_does_not_wait_for_state_that_the_broker_has_not_taken()
    {
        await using var broker = await new Mosquitto().StartAsync();
        using var proxy = new StallingProxy(broker.Port);
        await using var venue = await MqttVenue.Create($"broker: '{proxy.Url}'").StartAsync();
        await venue.WaitForMqttStateAsync(Connected);

        await broker.PublishAsync("fleet/scene/show/recall");
        await Eventually.True(async () => await venue.GetMqttRunsAsync() is [{ State: RunState.Done }]);
        Assert.Empty(await broker.ReadRetainedAsync());

        proxy.Release();
        await broker.WaitForRetainedAsync("fleet/last-recall", "\"state\":\"done\"");
    }

    [NeedsFact(Mosquitto.RequiredProgram)]
    public async Task Tls_and_the_login_are_checked_and_each_mistake_is_named()
    {
        await using var broker = new Mosquitto();
        var authority = AddCertificate(broker);
        await broker.RequireLoginAsync();
        broker.AddFile("acl_file", $"user {Mosquitto.User}\ntopic readwrite fleet/#\n");
        await broker.StartAsync();
        var address = $"broker: 'mqtts://127.0.0.1:{broker.GuardedPort}'";
        var login = $"user: {Mosquitto.User}, password: {Mosquitto.Password}";
        await using var venue = await MqttVenue.Create($"{address}, {login}").StartAsync();
        venue.Folder.WithFile("ca.pem", authority);
        await venue.WaitForMqttStateAsync("not from a trusted authority");

        (string Settings, string State)[] attempts =
        [
            ($"{address}, {login}, ca: lost.pem", "No certificate can be read from the file 'lost.pem'"),
            ($"broker: 'mqtts://localhost:{broker.GuardedPort}', {login}, ca: ca.pem", "is for another name"),
            ($"{address}, {login}x, ca: ca.pem", "It refuses the login"),
            ($"{address}, {login}, ca: ca.pem", "does not let this user publish under homeassistant/"),
            ($"{address}, {login}, discovery: no, ca: '{authority.ReplaceLineEndings("")}'", Connected),
        ];
        foreach (var (settings, state) in attempts)
        {
            await EditAsync(venue.WithMqtt(settings));
            await venue.WaitForMqttStateAsync(state);
        }

        await broker.PublishAsync("fleet/scene/show/recall");
        await broker.WaitForRetainedAsync("fleet/last-recall", "\"scene\":\"show\"");
    }

    [NeedsFact(Mosquitto.RequiredProgram)]
    public async Task A_rehearsal_leaves_the_broker_alone_and_says_so()
    {
        await using var broker = await new Mosquitto().StartAsync();
        await using var venue = MqttVenue.Create($"broker: '{broker.Url}'");
        venue.Folder.WithFile(VenueFiles.RehearsalMarker, "");

        await venue.StartAsync();

        await venue.WaitForMqttStateAsync("These devices are simulated");
        Assert.Empty(await broker.ReadRetainedAsync());
    }

    private static Task EditAsync(TestVenue venue) =>
        venue.Server.Services.GetRequiredService<VenueWatcher>().ApplyNowAsync();

    /// <returns>The certificate of its authority, which has no revocation list.</returns>
    private static string AddCertificate(Mosquitto broker)
    {
        var from = DateTimeOffset.UtcNow.AddDays(-1);
        var until = from.AddDays(2);
        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var authorityRequest = new CertificateRequest("CN=Venue authority", authorityKey, HashAlgorithmName.SHA256);
        authorityRequest.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = authorityRequest.CreateSelfSigned(from, until);

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest("CN=Broker", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.Create(authority, from, until, serialNumber: [1]);

        broker.AddFile("certfile", certificate.ExportCertificatePem());
        broker.AddFile("keyfile", key.ExportPkcs8PrivateKeyPem());
        return authority.ExportCertificatePem();
    }
}
