using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Links;
using FleetControl.Protocols;

namespace FleetControl.Tests.Links;

/// <summary>The drivers behind a real serial server.</summary>
public sealed class Ser2NetTests
{
    private static readonly string[] SerialFamilies = [Models.F300, Models.VScale, Models.DigitalView];

    [NeedsFact(Ser2NetServer.RequiredProgram)]
    public async Task A_busy_port_is_quoted_with_its_cure()
    {
        await using var server = await Ser2NetServer.StartAsync(Models.F300);
        using var first = new TestLine(Models.F300, server.Port);
        using var second = new TestLine(Models.F300, server.Port);
        Assert.IsType<DeviceReply.Answered>(await first.ReadAsync());

        Assert.Matches("said 'Port already in use' .*; disconnect the other", await second.ReadReasonAsync());
    }

    [NeedsFact(Ser2NetServer.RequiredProgram)]
    public async Task A_missing_device_is_quoted_with_its_cure()
    {
        await using var server = await Ser2NetServer.StartAsync(Models.F300);
        server.Device.Unplug();
        using var line = new TestLine(Models.F300, server.Port);

        Assert.Matches("said 'Device open failure.*; check the serial server's own port", await line.ReadReasonAsync());
    }

    [NeedsFact(Ser2NetServer.RequiredProgram)]
    public async Task A_probe_reports_a_missing_device()
    {
        await using var server = await Ser2NetServer.StartAsync(Models.F300);
        server.Device.Unplug();
        var link = new LinkAddress.Network(LinkSchemes.Tcp, "127.0.0.1", server.Port);

        var failure = await Assert.ThrowsAsync<LinkException>(() =>
            Probe.RunAsync(link, isBaudNamed: false, address: null, Eventually.Timeout, [])
        );

        Assert.Contains("Device open failure", failure.Message, StringComparison.Ordinal);
    }

    [NeedsFact(Ser2NetServer.RequiredProgram)]
    public Task Every_serial_family_answers_behind_a_banner() =>
        AssertEveryFamilyAnswersAsync("tcp", @"\r\nser2net port \p device \d [\B]\r\n\r\n");

    [NeedsFact(Ser2NetServer.RequiredProgram)]
    public Task Every_serial_family_answers_in_telnet_mode() => AssertEveryFamilyAnswersAsync("telnet,tcp");

    [NeedsFact(Ser2NetServer.RequiredProgram)]
    public Task Every_serial_family_answers_in_telnet_mode_with_port_control() =>
        AssertEveryFamilyAnswersAsync("telnet(rfc2217),tcp");

    private static async Task AssertEveryFamilyAnswersAsync(string accepter, string banner = "")
    {
        foreach (var model in SerialFamilies)
        {
            await using var server = await Ser2NetServer.StartAsync(model, accepter, banner);
            using var line = new TestLine(model, server.Port);

            var reply = await line.ReadAsync();

            Assert.True(reply is DeviceReply.Answered, $"{model}: {reply}");
        }
    }
}
