using FleetControl.Domain;
using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.Barco;

/// <summary>The Barco Pulse driver, as wire conversations.</summary>
public sealed class PulseConversationTests
{
    private const string Model = "barco-pulse";
    private const string Login = """{"jsonrpc":"2.0","method":"authenticate","params":{"code":98765},"id":"login"}""";
    private const string GetPower =
        """{"jsonrpc":"2.0","method":"property.get","params":{"property":"system.state"},"id":"get power"}""";
    private const string PowerIsOn = """{"jsonrpc":"2.0","result":"on","id":"get power"}""";

    private const string Subscriptions = """
        {"jsonrpc":"2.0","method":"property.subscribe","params":{"property":"system.state"},"id":"subscribe"}
        {"jsonrpc":"2.0","method":"property.subscribe","params":{"property":"image.window.main.source"},
        "id":"subscribe"}
        {"jsonrpc":"2.0","method":"property.subscribe","params":{"property":"optics.shutter.position"},"id":"subscribe"}
        {"jsonrpc":"2.0","method":"property.subscribe","params":{"property":"image.testpattern.show"},"id":"subscribe"}
        {"jsonrpc":"2.0","method":"property.subscribe","params":{"property":"environment.alarmstate"},"id":"subscribe"}
        """;

    private static readonly string Subscribe = Subscriptions.ReplaceLineEndings("");

    private readonly Conversation _device = new Conversation(Models.CreateDeviceSpec(Model)).Expect(Subscribe);

    [Theory]
    [InlineData("power", "system.state", "\"ready\"", "off")]
    [InlineData("power", "system.state", "\"conditioning\"", "warming")]
    [InlineData("input", "image.window.main.source", "\"DisplayPort 1\"", "displayport1")]
    [InlineData("input", "image.window.main.source", "\"L1 HDMI\"", "code-L1 HDMI")]
    [InlineData("shutter", "optics.shutter.position", "\"closed\"", "closed")]
    [InlineData("test-pattern", "image.testpattern.show", "true", "on")]
    [InlineData("lamp-hours", "statistics.laserruntime.value", "4442400", "1234")]
    [InlineData("product", "system.modelname", "\"UDX }{ \\\"4K\\\"\"", "UDX }{ \"4K\"")]
    public async Task A_property_is_read_however_it_is_split(string name, string property, string json, string value)
    {
        var answer = "\0\r\n{\"cut\":1" + Result($"get {name}", json);
        _device.Expect(Get(property, $"get {name}"), [.. answer.Select(character => character.ToString())]);

        Assert.Equal(value, await _device.ReadTextAsync(name));
    }

    [Theory]
    [InlineData("power", "on", "\"system.poweron\"", "null")]
    [InlineData("power", "off", "\"system.poweroff\"", "null")]
    [InlineData(
        "shutter",
        "closed",
        """ "property.set","params":{"property":"optics.shutter.target","value":"Closed"}""",
        "true"
    )]
    [InlineData(
        "input",
        "hdmi1",
        """ "property.set","params":{"property":"image.window.main.source","value":"HDMI"}""",
        "true"
    )]
    [InlineData(
        "test-pattern",
        "on",
        """ "property.set","params":{"property":"image.testpattern.show","value":true}""",
        "true"
    )]
    public async Task A_write_on_a_warm_connection_is_one_request(string name, string value, string call, string json)
    {
        await _device.Expect(GetPower, PowerIsOn).ReadAsync("power");

        _device.Expect(
            $$"""{"jsonrpc":"2.0","method":{{call.Trim()}},"id":"set {{name}}"}""",
            Result($"set {name}", json)
        );

        Assert.Equal(DeviceReply.Done, await _device.WriteAsync(name, value));
    }

    [Theory]
    [InlineData("""{"result":"error","id":"get power"}""", "Fault")]
    [InlineData("""{"result":"boot","id":"get power"}""", "NotNow")]
    [InlineData("""{"result":7,"id":"get power"}""", "NotUnderstood")]
    [InlineData("""{"error":{"code":-32601,"message":"Property not found"},"id":"get power"}""", "NotNow")]
    [InlineData("""{"result":"\ud800","id":"get power"}{"error":{"code":-32700},"id":null}""", "NotUnderstood")]
    public async Task What_is_no_power_state_is_a_refusal_and_never_one_for_good(string answer, string kind)
    {
        var reply = await _device.Expect(GetPower, answer).ReadAsync("power");

        Assert.Equal(kind, Assert.IsType<DeviceReply.Refused>(reply).Kind.ToString());
    }

    [Fact]
    public async Task The_signal_is_that_of_the_present_input()
    {
        _device.Expect(Get("image.window.main.source", "source"), Result("source", "\"DisplayPort 1\""));
        _device.Expect(
            Get("image.connector.displayport1.detectedsignal", "get signal"),
            Result("get signal", """{"active":false,"name":""}""")
        );

        Assert.Equal("absent", await _device.ReadTextAsync("signal"));
    }

    [Fact]
    public async Task A_temperature_is_picked_from_the_sensors()
    {
        _device.Expect(
            """{"jsonrpc":"2.0","method":"environment.getcontrolblocks","params":"""
                + """{"type":"Sensor","valuetype":"Temperature"},"id":"get temperature"}""",
            Result(
                "get temperature",
                """{"environment.temperature.outlet":29.4,"environment.temperature.inlet":25.5}"""
            )
        );

        Assert.Equal("25.5", await _device.ReadTextAsync("temperature"));
    }

    [Theory]
    [InlineData("Ok", null, """[{"severity":"INFO","message":"Hello"}]""", "ok")]
    [InlineData("Ok", null, """[{"severity":"CRITICAL","code":"A1","message":"No lens"}]""", "No lens error (A1)")]
    [InlineData(
        "Warning",
        """[{"severity":"Warning","source":"fan","description":"Slow"}]""",
        "[]",
        "Slow warning (fan)"
    )]
    [InlineData("Fatal", "[]", "[]", "environment error (alarm state Fatal)")]
    public async Task The_diagnosis_words_alarms_and_messages(
        string state,
        string? alarms,
        string messages,
        string words
    )
    {
        _device.Expect(Get("environment.alarmstate", "get diagnosis"), Result("get diagnosis", $"\"{state}\""));
        if (alarms is not null)
        {
            _device.Expect(
                """{"jsonrpc":"2.0","method":"environment.getalarminfo","id":"alarms"}""",
                Result("alarms", alarms)
            );
        }

        _device.Expect(
            """{"jsonrpc":"2.0","method":"notification.list","id":"messages"}""",
            Result("messages", messages)
        );

        Assert.Equal(words, await _device.ReadTextAsync("diagnosis"));
    }

    [Theory]
    [InlineData(-32009, null)]
    [InlineData(-32601, "ok")]
    public async Task Messages_that_cannot_be_listed_leave_the_diagnosis_unknown_unless_there_is_no_list(
        int error,
        string? words
    )
    {
        var reply = await ReadDiagnosisAsync($$"""{"error":{"code":{{error}}},"id":"messages"}""");

        Assert.Equal(words, (reply as DeviceReply.Answered)?.Value.Text);
    }

    [Fact]
    public async Task A_message_stands_until_a_list_comes_without_it()
    {
        var fault = await ReadDiagnosisAsync(Result("messages", """[{"severity":"CRITICAL","message":"No lens"}]"""));

        Assert.Equal(fault, await ReadDiagnosisAsync("""{"error":{"code":-32601},"id":"messages"}"""));
        Assert.Equal(new DeviceReply.Answered(Value.Word("ok")), await ReadDiagnosisAsync(Result("messages", "[]")));
    }

    [Fact]
    public async Task Notifications_around_an_answer_are_readings_but_for_the_empty_input()
    {
        var before = Changed("""{"image.window.main.source":"SDI"},{"environment.alarmstate":"Warning"}""");
        var after = Changed("""{"optics.shutter.position":"Closed"},{"image.window.main.source":""}""");

        Assert.Equal("on", await _device.Expect(GetPower, before + PowerIsOn + after).ReadTextAsync("power"));

        Assert.Equal(
            ["diagnosis=environment warning (alarm state Warning)", "input=sdi", "shutter=closed"],
            _device.Session.TakeUnsolicited().Select(reading => $"{reading.Key}={reading.Value}").Order()
        );
    }

    [Fact]
    public async Task Each_new_connection_logs_in_and_subscribes_and_no_trace_shows_the_code()
    {
        var device = new Conversation(Models.CreateDeviceSpec(Model, password: "98765"));
        for (var connection = 1; connection <= 2; connection++)
        {
            device.Expect(Login, Result("login", "true")).Expect(Subscribe, Result("subscribe", "true"));

            Assert.Equal("on", await device.Expect(GetPower, PowerIsOn, Conversation.HangUp).ReadTextAsync("power"));
            Assert.Equal(connection, device.ConnectionCount);
        }

        Assert.DoesNotContain("98765", string.Concat(device.Trace), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{"result":false,"id":"login"}""", "WrongPassword")]
    [InlineData("""{"error":{"code":-32602,"message":"98765 is wrong"},"id":"login"}""", "WrongPassword")]
    [InlineData("""{"error":{"code":-32009,"message":"Busy"},"id":"login"}""", "NoReply")]
    public async Task Nothing_follows_a_refused_login(string answer, string kind)
    {
        var device = new Conversation(Models.CreateDeviceSpec(Model, password: "98765")).Expect(Login, answer);

        var failure = Assert.IsType<DeviceReply.Failed>(await device.ReadAsync("power"));

        Assert.Equal(kind, failure.Kind.ToString());
        Assert.DoesNotContain("98765", failure.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Subscriptions_are_renewed_once_the_projector_is_on()
    {
        await _device.Expect(GetPower, Result("get power", "\"ready\"")).ReadAsync("power");
        await _device.Expect(GetPower, PowerIsOn).ReadAsync("power");

        Assert.Equal("on", await _device.Expect(Subscribe).Expect(GetPower, PowerIsOn).ReadTextAsync("power"));
        Assert.Equal("on", await _device.Expect(GetPower, PowerIsOn).ReadTextAsync("power"));
    }

    [Fact]
    public async Task Subscriptions_wait_while_the_device_hangs_up_after_each_answer()
    {
        _device.Expect(GetPower, Result("subscribe", "true"), Conversation.HangUp);
        await _device.Expect(GetPower, PowerIsOn, Conversation.HangUp).ReadAsync("power");
        await _device.Expect(GetPower, PowerIsOn).ReadAsync("power");
        await _device.Expect(GetPower, PowerIsOn).ReadAsync("power");

        Assert.Equal("on", await _device.Expect(Subscribe).Expect(GetPower, PowerIsOn).ReadTextAsync("power"));
    }

    [Fact]
    public async Task An_answer_that_comes_after_the_time_out_is_not_taken_for_the_next()
    {
        await _device.Expect(GetPower).ReadAsync("power");

        _device
            .Expect(Subscribe)
            .Expect(Get("system.state", "get power #1"), PowerIsOn, Result("get power #1", "\"eco\""));

        Assert.Equal("off", await _device.ReadTextAsync("power"));
    }

    private static string Get(string property, string id) =>
        $$"""{"jsonrpc":"2.0","method":"property.get","params":{"property":"{{property}}"},"id":"{{id}}"}""";

    private static string Result(string id, string json) => $$"""{"jsonrpc":"2.0","result":{{json}},"id":"{{id}}"}""";

    private static string Changed(string changes) =>
        $$$"""{"jsonrpc":"2.0","method":"property.changed","params":{"property":[{{{changes}}}]}}""";

    private Task<DeviceReply> ReadDiagnosisAsync(string answerAboutMessages) =>
        _device
            .Expect(Get("environment.alarmstate", "get diagnosis"), Result("get diagnosis", "\"Ok\""))
            .Expect("""{"jsonrpc":"2.0","method":"notification.list","id":"messages"}""", answerAboutMessages)
            .ReadAsync("diagnosis");
}
