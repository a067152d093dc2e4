using System.Text;
using FleetControl.Domain;
using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.Extron;

/// <summary>What is sent to an Extron unit, and what its answers mean.</summary>
public sealed class ExtronConversationTests
{
    private const string Model = "extron-in1608";
    private const string Date = "Mon, 18 Oct 2018 11:27:33\r\n";
    private const string Banner =
        $"\r\n\u00A9 Copyright 2018, Extron Electronics, IN1608 xi, V2.38, 60-1238-81\r\n{Date}";
    private const string Prompt = "\r\nPassword:";
    private const string Welcome = "\r\nLogin Administrator\r\n";
    private const string VerboseMode = "\u001B3CV\r";

    [Theory]
    [InlineData("input", "2", "2!", "In02 All")]
    [InlineData("shutter", "closed", "1B", "Vmt1")]
    [InlineData("freeze", "on", "1F", "Frz1")]
    [InlineData("test-pattern", "color-bars", "\u001B3TEST\r", "Test3")]
    [InlineData("power", "off", "\u001B1PSAV\r", "Psav1")]
    [InlineData("panel-lock", "partial", "2X", "Exe2")]
    [InlineData("brightness", "64", "\u001B64BRIT\r", "Brit03*064")]
    public async Task A_write_follows_the_part_number(string name, string value, string sent, string reply)
    {
        var unit = Connect().Expect(sent, $"{reply}\r\n");

        Assert.Equal(DeviceReply.Done, await unit.WriteAsync(name, value));
    }

    [Theory]
    [InlineData("input", "!", "In03 All", "3")]
    [InlineData("input", "!", "03", "3")]
    [InlineData("input", "!", "In00 0*1*0*0*0*0\r\nIn2 Aud\r\nReconfig\r\nHplgO1\r\nin3 all", "3")]
    [InlineData("shutter", "B", "Vmt1*0\r\nVmt2", "closed")]
    [InlineData("freeze", "F", "FFrz1", "on")]
    [InlineData("test-pattern", "\u001BTEST\r", "\u001BTEST\rTest6", "pink-noise")]
    [InlineData("signal", "I", "Vid3 Aud3 Typ6 Std0 Blk0 Hrt000.0 Vrt000.0", "absent")]
    [InlineData("signal", "I", "Vid3 Aud3 Typ6 Std- Blk0 Hrt067.5 Vrt060.0", "present")]
    [InlineData("internal-temperature", "\u001B20STAT\r", "20Stat 036", "36")]
    [InlineData("firmware", "Q", "Ver01*2.38", "2.38")]
    [InlineData("product", "N", "Pno60-1238-81", "60-1238-81")]
    public async Task An_answer_is_found_tagged_or_bare(string name, string sent, string answer, string value)
    {
        var unit = Connect().Expect(sent, $"{answer}\r\n");

        Assert.Equal(value, await unit.ReadTextAsync(name));
    }

    [Fact]
    public async Task An_announcement_ahead_of_a_reply_is_taken_as_a_reading()
    {
        var unit = Connect().Expect("1B", "In5 All\r\n", "Vmt1\r\n");

        Assert.Equal(DeviceReply.Done, await unit.WriteAsync("shutter", "closed"));
        Assert.Equal(Value.Of(5), unit.Session.TakeUnsolicited()["input"]);
    }

    [Fact]
    public async Task An_error_is_put_into_words()
    {
        var unit = Connect().Expect("8!", "E01\r\n");

        Assert.Equal(
            new DeviceReply.Refused(RefusalKind.BadValue, "E01: no such input"),
            await unit.WriteAsync("input", "8")
        );
    }

    [Fact]
    public async Task Another_model_that_greets_is_sent_nothing_not_even_the_password()
    {
        var unit = Create("secret")
            .Greet($"\r\n(c) Copyright 2018, Extron Electronics, IN1808, V1.00, 60-1615-01\r\n{Date}{Prompt}");

        var failure = Assert.IsType<DeviceReply.Failed>(await unit.WriteAsync("freeze", "on"));

        Assert.Equal(FailureKind.WrongDevice, failure.Kind);
        Assert.Contains("an Extron IN1808 with part number 60-1615-01", failure.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_unit_that_was_swapped_behind_a_serial_server_gets_no_write()
    {
        var unit = Identify(Create()).Expect("1F", "Frz1\r\n");
        await unit.WriteAsync("freeze", "on");

        unit.Expect("N", "Pno60-1615-01\r\n");
        var failure = Assert.IsType<DeviceReply.Failed>(await unit.WriteAsync("freeze", "off"));

        Assert.Equal(FailureKind.WrongDevice, failure.Kind);
    }

    [Theory]
    [InlineData("E22")]
    [InlineData("Pno???")]
    public async Task A_unit_that_does_not_say_what_it_is_gets_no_write(string answer)
    {
        var unit = Create().Expect("N", $"{answer}\r\n");

        Assert.IsType<DeviceReply.Refused>(await unit.WriteAsync("freeze", "on"));
    }

    [Theory]
    [InlineData("secret", Prompt, Welcome)]
    [InlineData("secret", "\r\nPassword\r\n", "******\r\nLogin User\r\n")]
    [InlineData("Password", Prompt, $"Password\r{Welcome}")]
    public async Task The_password_answers_the_prompt_and_stays_out_of_the_trace(
        string password,
        string prompt,
        string welcome
    )
    {
        var unit = Create(password).Greet(Banner + prompt).Expect($"{password}\r", welcome);
        Identify(unit).Expect("F", "Frz0\r\n");

        Assert.Equal("off", await unit.ReadTextAsync("freeze"));
        Assert.Equal($"{new string('*', password.Length)}\r", unit.Trace[0]);
    }

    [Fact]
    public async Task A_second_prompt_is_a_wrong_password()
    {
        var unit = Create("secret").Greet(Banner + Prompt).Expect("secret\r", Prompt);

        Assert.Equal(FailureKind.WrongPassword, Assert.IsType<DeviceReply.Failed>(await unit.ReadAsync("input")).Kind);
    }

    [Fact]
    public async Task A_prompt_with_no_password_to_give_is_never_sent_a_line_end()
    {
        var unit = Create().Greet(Banner + Prompt).Expect("N");

        var failure = Assert.IsType<DeviceReply.Failed>(await unit.ReadAsync("input"));

        Assert.Contains("the device list has none", failure.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_late_reply_is_never_taken_for_the_next_answer()
    {
        var unit = Connect().Expect("B");
        Assert.IsType<DeviceReply.Failed>(await unit.ReadAsync("shutter"));

        unit.Expect("N", "1\r\n", "60-1238-81\r\n").Expect(VerboseMode, "Vrb3\r\n").Expect("F", "Frz0\r\n");

        Assert.Equal("off", await unit.ReadTextAsync("freeze"));
    }

    [Fact]
    public async Task The_verbose_mode_is_chosen_again_after_the_banner_of_a_power_up()
    {
        var unit = Connect().Expect("F", "Frz0\r\n");
        await unit.ReadAsync("freeze");

        unit.Session.PushUnsolicited(Encoding.Latin1.GetBytes(Banner));
        Identify(unit).Expect("F", "Frz0\r\n");

        Assert.Equal("off", await unit.ReadTextAsync("freeze"));
    }

    private static Conversation Create(string? password = null) =>
        new(Models.CreateDeviceSpec(Model, password: password));

    private static Conversation Identify(Conversation unit) =>
        unit.Expect("N", "60-1238-81\r\n").Expect(VerboseMode, "Vrb3\r\n");

    private static Conversation Connect() => Identify(Create().Greet(Banner));
}
