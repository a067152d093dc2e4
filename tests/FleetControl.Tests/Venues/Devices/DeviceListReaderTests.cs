namespace FleetControl.Tests.Venues.Devices;

/// <summary>What the rows and columns of a device list mean, and what is refused.</summary>
public sealed class DeviceListReaderTests
{
    [Theory]
    [InlineData(
        "a,panasonic-pt-d4000,tcp://h.example:1\nb,panasonic-pt-d4000,tcp://h.example:1,02",
        "devices.csv:2: a shares its link with b (line 3), so it needs an address."
    )]
    [InlineData(
        "a,panasonic-pt-f300,tcp://h.example:1\nb,panasonic-pt-f300,tcp://h.example:1",
        "devices.csv:3: b has the same link as a (line 2)"
    )]
    [InlineData("a,panasonic-pt-d4000,tcp://h.example:1,65", "devices.csv:2: The address cannot be '65'.")]
    [InlineData("a,panasonic-pt-d4000,tcp://h.example", "devices.csv:2: The link needs a port")]
    [InlineData("a,panasonic-pt-d4000,tpc://h.example:1", "Did you mean 'tcp'?")]
    [InlineData("a,panasonic-pt-d4000,serial:///dev/ttyS0?baud=9601", "The nearest is 9600.")]
    [InlineData("a,panasonic-pt-d4000,serial://dev/ttyS0", "with three slashes")]
    [InlineData(
        "a,panasonic-pt-d4000,COM3,01\nb,panasonic-pt-d4000,COM3?baud=19200,02",
        "its link is written differently"
    )]
    [InlineData("a,panasonic-pt-d4000,192.0.2.300:1", "is not a host name or an IP address")]
    [InlineData("a b,panasonic-pt-d4000,COM3", "devices.csv:2: 'a b' cannot be an id.")]
    [InlineData("a,panasonic-pt-d4000,", "devices.csv:2: The link is empty.")]
    [InlineData(
        "a,panasonic-pt-d4000,\"COM3\nb,panasonic-pt-d4000,COM4",
        "devices.csv:2: A quote is opened on this line and never closed"
    )]
    [InlineData("", "devices.csv:1: The list has no devices.")]
    public void A_bad_row_gives_one_message(string rows, string message)
    {
        using var folder = new VenueFolder($"id,model,link,address\n{rows}");

        Assert.Contains(message, Assert.Single(folder.ReadProblems()), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        "id,model,link,adress\na,pjlink,h.example,",
        "The column 'adress' would be ignored. Did you mean 'address'?"
    )]
    [InlineData("id,model,ip,host\na,pjlink,h.example,i.example", "'host'")]
    [InlineData("id,model,link,name,name\na,pjlink,h.example,,", "both mean name")]
    [InlineData("id,model,address\na,pjlink,192.0.2.1", "if it holds IP addresses, rename it to 'link'")]
    [InlineData("id,model,link,port\na,pjlink,h.example:1,2", "The link says port 1, and the column port says '2'.")]
    [InlineData(
        "id,model,link,baud\na,panasonic-pt-d4000,COM3?baud=9600,19200",
        "The link and the column baud say different things."
    )]
    [InlineData("id,model,link\na,pjlink,192.0.2.1O", "is not a host name or an IP address")]
    [InlineData("id,model,link,groups\na,pjlink,h.example,#REF!", "The column groups holds a formula that has failed.")]
    [InlineData(
        "id,model,link,password\na,pjlink,h.example,${FLEET_TEST_UNSET}",
        "The environment variable FLEET_TEST_UNSET is not set."
    )]
    public void What_is_ambiguous_is_named_and_never_guessed(string list, string message)
    {
        using var folder = new VenueFolder(list);

        Assert.Contains(message, Assert.Single(folder.ReadProblems()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_password_in_a_link_is_not_echoed()
    {
        using var folder = new VenueFolder("id,model,link\na,panasonic-pt-d4000,tcp://admin:hunter2@h.example:1");

        Assert.DoesNotContain("hunter2", Assert.Single(folder.ReadProblems()), StringComparison.Ordinal);
    }

    [Fact]
    public void Columns_give_a_local_port_its_speed_and_are_only_notes_on_a_serial_server()
    {
        using var folder = new VenueFolder(
            "id,model,link,Baud rate,Parity\n"
                + "a,panasonic-pt-d4000,COM3,19200,Even\n"
                + "b,panasonic-pt-d4000,h.example:4001,19200,None"
        );

        Assert.Equal(
            ["serial://COM3?baud=19200&parity=even", "tcp://h.example:4001"],
            folder.ReadVenue().Fleet.Devices.Select(device => $"{device.Link}")
        );
    }

    [Fact]
    public void Only_devices_on_the_same_link_are_marked_as_sharing_a_line()
    {
        using var folder = new VenueFolder(
            """
            id,model,link,address
            a,panasonic-pt-d4000,COM1,1
            b,panasonic-pt-d4000,COM2,1
            c,panasonic-pt-d4000,COM1,2
            """
        );

        var sharing = folder.ReadVenue().Fleet.Devices.Where(device => device.SharesLine);

        Assert.Equal(["a", "c"], sharing.Select(device => device.Id));
    }
}
