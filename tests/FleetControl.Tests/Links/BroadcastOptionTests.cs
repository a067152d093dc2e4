using FleetControl.Domain.Text;
using FleetControl.Venues;
using FleetControl.Venues.Devices;

namespace FleetControl.Tests.Links;

/// <summary>The link option <c>broadcast</c>, as people write it.</summary>
public sealed class BroadcastOptionTests
{
    [Theory]
    [InlineData("COM3?broadcast=on", "serial://COM3?baud=9600&broadcast=on")]
    [InlineData("tcp://127.0.0.2:4001?Broadcast=ON", "tcp://127.0.0.2:4001?broadcast=on")]
    [InlineData("tcp://127.0.0.2:4001?broadcast=off", "tcp://127.0.0.2:4001")]
    public void A_serial_or_tcp_link_takes_the_broadcast_option(string text, string expected)
    {
        _ = LinkAddressParser.TryParse(text, null, Models.GetProfile(Models.D4000), out var link, out _);

        Assert.Equal(expected, link?.ToString());
    }

    [Theory]
    [InlineData(Models.D4000, "COM3?broadcast=all", "Write broadcast=on or broadcast=off.")]
    [InlineData(Models.D4000, "COM3?broadcast=on&broadcast=off", "Keep one.")]
    [InlineData(Models.F300, "COM3?broadcast=on", "has no broadcast")]
    [InlineData(Models.PjLink, "127.0.0.2?broadcast=on", "has no broadcast")]
    [InlineData(Models.Rz570, "ntcontrol://127.0.0.2?broadcast=on", "Take broadcast=on out of the link.")]
    public void A_broadcast_option_that_cannot_work_is_refused_with_its_cure(string model, string text, string cure)
    {
        _ = LinkAddressParser.TryParse(text, null, Models.GetProfile(model), out _, out var problem);

        Assert.Contains(cure, problem, StringComparison.Ordinal);
    }

    [Fact]
    public void The_rows_of_a_line_must_agree_on_the_broadcast_option()
    {
        using var folder = new VenueFolder();
        folder.WithFile("venue.yaml", "name: Test");
        folder.WithFile(
            "devices.csv",
            $"id,model,link,address\na,{Models.D4000},COM3?broadcast=on,01\nb,{Models.D4000},COM3,02"
        );
        var problems = new Problems();

        VenueReader.Read(folder.Path, problems);

        Assert.Contains("only one of them has broadcast=on", string.Join('\n', problems.All), StringComparison.Ordinal);
    }
}
