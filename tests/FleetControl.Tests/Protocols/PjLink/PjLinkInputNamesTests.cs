using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;
using FleetControl.Protocols;
using FleetControl.Tests.Fuzzing;

namespace FleetControl.Tests.Protocols.PjLink;

/// <summary>Inputs by the names that a Class 2 device gives them.</summary>
public sealed class PjLinkInputNamesTests
{
    private static readonly DeviceRequest.Read ReadNames = new(LabelsReading.Name);

    [Fact]
    public void Each_listed_input_is_asked_for_its_name()
    {
        var bench = new DriverBench(Models.PjLink, "tcp", new CsCheck.PCG(1, 1));

        var reply = bench.Exchange(ReadNames);

        var names = Value.Word("11 Computer 1 | 12 Computer 2 | 21 Video | 31 HDMI 1 | 32 HDMI 2 | 51 Network");
        Assert.Equal(new DeviceReply.Answered(names), reply);
        var sent = bench.Simulated.ReceivedCommands.Select(command => command.Text);
        Assert.Equal(["%1CLSS ?", "%2INST ?", "%2INNM ?11", "%2INNM ?12"], sent.Take(4));
    }

    [Fact]
    public void The_names_give_way_to_a_command_that_waits()
    {
        var bench = new DriverBench(Models.PjLink, "tcp", new CsCheck.PCG(1, 1));
        ((IYieldingSession)bench.Session).MustGiveWay = true;

        Assert.IsType<DeviceReply.Postponed>(bench.Exchange(ReadNames));
        Assert.Equal("%2INST ?", bench.Simulated.ReceivedCommands[^1].Text);
    }

    [Theory]
    [InlineData("lectern", "33")]
    [InlineData("hdmi1", "32")]
    [InlineData("31", "31")]
    [InlineData("digital1", "31")]
    [InlineData("Slot", null)]
    public void A_code_is_itself_and_the_device_s_name_goes_before_the_profile_s(string text, string? code)
    {
        var device = CreateLabelled();

        Assert.Equal(code, device.ParseValue(device.Profile[Names.Input], text)?.Text);
    }

    [Fact]
    public void Every_input_is_shown_by_a_name_that_chooses_it()
    {
        var device = CreateLabelled();
        var input = device.Profile[Names.Input];

        Assert.Equal("Lectern", device.TitleOf(Names.Input, Value.Word("33")));
        Assert.All(((Choices)input.Values).Values, value =>
            Assert.Equal(value, device.ParseValue(input, device.TitleOf(Names.Input, value)))
        );
    }

    [Fact]
    public async Task An_input_is_chosen_and_shown_by_name_and_its_code_stays_in_the_released_fields()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.PjLink).StartAsync();
        await venue.WaitForDeviceAsync("unit", device => device.Observed.ContainsKey(LabelsReading.Name));

        await venue.SetAsync("unit", "input=computer-2");

        await venue.WaitForDeviceAsync("unit", device => device.Observed[Names.Input].Text == "12");
        var shown = await venue.GetDeviceAsync("unit");
        Assert.Equal("12", shown.Desired[Names.Input].Text);
        Assert.Equal("Computer 2", shown.InputTitles["12"]);

        var mistyped = await venue.RunCommandAsync("set unit input=Computr");
        Assert.Contains("Choose Computer 1, Computer 2, HDMI 1", mistyped.Error, StringComparison.Ordinal);
    }

    private static DeviceSpec CreateLabelled()
    {
        var names = new Reading(Value.Word("11 31 | 31 DVI-D | 32 HDMI 1 | 33 Lectern | 34 Slot | 35 Slot"), default);
        var status = DeviceStatus.Unknown("unit") with
        {
            Observed = NameMap<Reading>.Empty.SetItem(LabelsReading.Name, names),
        };
        return Models.CreateDeviceSpec(Models.PjLink).WithLabelsOf(status);
    }
}
