namespace FleetControl.Simulator.Tests.Faults;

/// <summary>Odd answers, and the query that hangs, in every family.</summary>
public sealed class QueryFaultTests
{
    [Theory]
    [InlineData(Bench.PjLink, "%1LAMP ?\r", "%1LAMP=~odd~\r")]
    [InlineData(Bench.PjLink, "%2SNUM ?\r", "%2SNUM=~odd~\r")]
    [InlineData(Bench.F300, "\u0002QIN\u0003", "\u0002~odd~\u0003")]
    [InlineData(Bench.D4000, "\u0002ADZZ;QSH\u0003", "\u0002~odd~\u0003")]
    [InlineData(Bench.Rq35K, "\u0002ADZZ;QVX:RTMS1\u0003", "\u0002RTMS1=~odd~\u0003")]
    [InlineData(Bench.VScale, "CC", "CH~odd~\r\n")]
    [InlineData(Bench.DiVentiX, "Z", "FRZ~odd~\r\n")]
    [InlineData(Bench.Board, "\u0082A?", "\u0082A?~odd~")]
    [InlineData(Bench.Board, "\u00B7", "\u00B7~odd~")]
    public void An_odd_answer_keeps_the_framing_and_the_name(string model, string query, string answer) =>
        Assert.Equal(answer, Bench.PoweredOn(model).WithFault("odd-answers").Exchange(query));

    [Theory]
    [InlineData("00QSH\r", "00~odd~\r")]
    [InlineData("00QVX:LRTS3=00\r", "00LRTS3=~odd~\r")]
    public void An_odd_answer_on_a_panasonic_lan_port_has_its_header(string query, string answer)
    {
        var bench = new Bench(Bench.Rq35K, lan: new LanAccess()).WithFault("odd-answers");

        Assert.Equal(answer, bench.Exchange(query));
    }

    [Theory]
    [InlineData(Bench.PjLink, "%1POWR ?\r", "%1POWR=1\r")]
    [InlineData(Bench.PjLink, "%1AVMT 31\r", "%1AVMT=OK\r")]
    [InlineData(Bench.F300, "\u0002QPW\u0003", "\u0002001\u0003")]
    [InlineData(Bench.F300, "\u0002OSH:1\u0003", "\u0002OSH:1\u0003")]
    [InlineData(Bench.VScale, "?sS1Z", "DEV33\r\nSTBY0\r\nFRZ1\r\n")]
    [InlineData(Bench.Octo, "ws", "STDB0\r\n")]
    [InlineData(Bench.DiVentiX, "CC", "CH1\r\n")]
    [InlineData(Bench.Board, "\u00C8?", "\u00C8?1")]
    public void Odd_answers_spare_the_heartbeat_and_writes(string model, string command, string answer) =>
        Assert.Equal(answer, Bench.PoweredOn(model).WithFault("odd-answers").Exchange(command));

    [Theory]
    [InlineData(Bench.PjLink, "%1LAMP ?\r", "%1POWR ?\r", "%1POWR=1\r")]
    [InlineData(Bench.F300, "\u0002Q$L\u0003", "\u0002QPW\u0003", "\u0002001\u0003")]
    [InlineData(Bench.D4000, "\u0002ADZZ;Q$L:1\u0003", "\u0002ADZZ;QPW\u0003", "\u0002001\u0003")]
    [InlineData(Bench.Rz570, "\u0002ADZZ;QVX:LRTS3=00\u0003", "\u0002ADZZ;QPW\u0003", "\u0002001\u0003")]
    [InlineData(Bench.VScale, "xU", "Z", "FRZ0\r\n")]
    [InlineData(Bench.DiVentiX, "xU", "Z", "FRZ0\r\n")]
    [InlineData(Bench.Octo, "F", "Z", "FRZ0\r\n")]
    [InlineData(Bench.Board, "\u00B7", "\u00C8?", "\u00C8?1")]
    public void One_query_silences_the_device_until_the_next_connection(
        string model,
        string hangingQuery,
        string query,
        string answer
    )
    {
        var bench = Bench.PoweredOn(model).WithFault("query-hangs");

        Assert.Equal(answer, bench.Exchange(query));
        Assert.Equal("", bench.Exchange(hangingQuery));
        Assert.Equal("", bench.Exchange(query));
        Assert.Equal(answer, bench.ExchangeOnNewConnection(query));
    }

    [Fact]
    public void A_hung_device_answers_again_once_it_is_mended()
    {
        var bench = Bench.PoweredOn(Bench.PjLink).WithFault("query-hangs");
        bench.Exchange("%1LAMP ?\r");

        bench.Device.ClearFault(Fault.QueryHangs);

        Assert.Equal("%1LAMP=120 1\r", bench.Exchange("%1LAMP ?\r"));
    }
}
