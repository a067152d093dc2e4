namespace FleetControl.Simulator.Tests.Epson;

/// <summary>The simulated Epson projector, byte for byte.</summary>
public sealed class EpsonProjectorTests
{
    private const string Model = "epson";
    private const string Connect = "ESC/VP.net\u0010\u0003\0\0";
    private const string PlainRequest = Connect + "\0\0";
    private const string PasswordRequest = Connect + "\0\u0001\u0001\u0001";

    [Theory]
    [InlineData("\r", ":")]
    [InlineData("PWR?\r", "PWR=01\r:")]
    [InlineData("SOURCE 80\rSOURCE?\r", ":SOURCE=80\r:")]
    [InlineData("MUTE ON\rMUTE?\r", ":MUTE=ON\r:")]
    [InlineData("KEY 47\rFREEZE?\r", ":FREEZE=ON\r:")]
    [InlineData("BRIGHT 7\rBRIGHT?\r", ":BRIGHT=7\r:")]
    [InlineData("POPLP 0A\r", ":")]
    [InlineData("POPLP 10\r", "ERR\r:")]
    [InlineData("BRIGHT 256\r", "ERR\r:")]
    [InlineData("NOTHING?\r", "ERR\r:")]
    [InlineData("LAMP?\r", "LAMP=1234\r:")]
    [InlineData("SIGNAL?\r", "SIGNAL=01\r:")]
    [InlineData("ERR?\r", "ERR=00\r:")]
    public void A_projector_that_is_on_answers(string sent, string expected) =>
        Assert.Equal(expected, Bench.PoweredOn(Model).Exchange(sent));

    [Theory]
    [InlineData("\r", ":")]
    [InlineData("PWR?\r", "PWR=04\r:")]
    [InlineData("LAMP?\r", "LAMP=1234\r:")]
    [InlineData("PWR ON\r", ":")]
    [InlineData("SOURCE?\r", "ERR\r:")]
    [InlineData("MUTE ON\r", "ERR\r:")]
    [InlineData("ERR?\r", "ERR\r:")]
    public void In_standby_it_takes_only_power_and_lamp_hours(string sent, string expected) =>
        Assert.Equal(expected, new Bench(Model).Exchange(sent));

    [Fact]
    public void On_a_serial_line_the_colon_of_a_power_on_comes_when_it_has_warmed_up()
    {
        var bench = new Bench(Model);

        var colon = Assert.Single(bench.Bus.Deliver("PWR ON\r"u8));

        Assert.Equal(TimeSpan.FromSeconds(30), colon.Delay);
        Assert.Equal("PWR=02\r:ERR\r:", bench.Exchange("PWR?\rPWR OFF\r"));
        bench.AdvanceSeconds(30);
        Assert.Equal("PWR=01\r::PWR=03\r:", bench.Exchange("PWR?\rPWR OFF\rPWR?\r"));
    }

    [Theory]
    [InlineData("unasked", "MUTE ON\r", "IMEVENT=0001 03 00000000 00000000 T1 F1\r::")]
    [InlineData("overheat", "ERR?\r", "ERR=04\r:")]
    [InlineData("failure", "PWR?\rERR?\rPWR ON\r", "PWR=05\r:ERR=1F\r:ERR\r:")]
    [InlineData("lower-case", "MUTE?\r", "mute=off\r:")]
    public void A_fault_shows_on_the_wire(string fault, string sent, string expected) =>
        Assert.Equal(expected, Bench.PoweredOn(Model).WithFault(fault).Exchange(sent));

    [Theory]
    [InlineData(null, PlainRequest, '\x20')]
    [InlineData("abc", PasswordRequest + "abc\0\0\0\0\0\0\0\0\0\0\0\0\0", '\x20')]
    [InlineData("abc", PasswordRequest + "abd\0\0\0\0\0\0\0\0\0\0\0\0\0", '\x43')]
    [InlineData("abc", PlainRequest, '\x41')]
    [InlineData(null, "ESC/VP.net\u0020\u0003\0\0\0\0", '\x55')]
    [InlineData(null, "PWR?\rPWR?\rPWR?\r\r", '\x40')]
    public void The_LAN_port_judges_the_connect_request(string? password, string request, char status)
    {
        var bench = new Bench(Model, lan: new LanAccess(Password: password));

        Assert.Equal("", bench.Connect());
        Assert.Equal("", bench.Exchange(request[..^1]));
        Assert.Equal($"{Connect}{status}\0", bench.Exchange(request[^1..]));
        Assert.Equal(status == '\x20' ? "PWR=04\r:" : "", bench.Exchange("PWR?\r"));
    }

    [Fact]
    public void A_protected_projector_does_not_allow_version_1()
    {
        var bench = new Bench(Model, lan: new LanAccess()).With("command-communication", "protected");

        Assert.Equal($"{Connect}\u0045\0", bench.Exchange(PlainRequest));
    }
}
