using System.Net.Sockets;

namespace FleetControl.Links;

/// <summary>Words a link's failures: the step that failed, what was said, what to do, and last any code.</summary>
internal static class LinkReasons
{
    private const string TelnetCure = "; this port speaks Telnet, so set the serial server to raw TCP";

    public static string LookUpFailed(string name, SocketError error)
    {
        var isUnknown = error is SocketError.HostNotFound or SocketError.NoData;
        var cause = isUnknown
            ? $"the name {name} is not known on this network, so its look-up failed; "
                + "check its spelling and the device's power"
            : $"the look-up of the name {name} got no answer; check the device's power and this server's name service";
        return $"{cause}, or put the IP address in the device list ({error})";
    }

    public static string ConnectionFailed(string place, SocketError error) =>
        error switch
        {
            SocketError.ConnectionRefused => $"{place} refuses the connection; check its power, the port number, "
                + "and that no other controller is connected",
            SocketError.TimedOut => $"{place} cannot be reached: the connection gets no answer; "
                + "check its power and network cable",
            _ => $"{place} cannot be reached: the connection failed; check its power and network cable ({error})",
        };

    /// <summary>Puts what was said at the last hang-up before the reason why the link does not open again.</summary>
    public static string AfterHangUp(string? words, string reason) =>
        words is null ? reason : $"it said {words} and hung up, and now {reason}";

    public static string HungUp(FailureContext failure)
    {
        var moment = failure.Step switch
        {
            LinkStep.Greeting => "before the login",
            LinkStep.Login => "at the login",
            _ => "without answering",
        };
        var said = failure.Words is null ? "" : $" said {failure.Words} and";
        var cure = FindServerCure(failure.Words)
            ?? $"check the port number, and that no other controller is connected{TelnetCureFor(failure)}";
        return $"{failure.Line}{said} closed the connection {moment}; {cure}";
    }

    public static string MakesNoSense(FailureContext failure)
    {
        var said = failure.Words is null ? "" : $": {failure.Words}";
        var cure = failure.Step switch
        {
            LinkStep.Greeting => "the login cannot begin, so check the model and the port number",
            _ => "check the model, the baud rate, the cable and the device's mains power",
        };
        return $"what arrives on {failure.Line} makes no sense{said}; {cure}{TelnetCureFor(failure)}";
    }

    public static string Silent(FailureContext failure)
    {
        var said = failure.Words is null ? "" : $" since it said {failure.Words}";
        var cure = failure.Step switch
        {
            LinkStep.Greeting => "it takes the connection but does not begin the login, so check the model, "
                + "the port number, and that no other controller is connected",
            LinkStep.Login => "it greets but does not answer the login, so check that the device has finished "
                + "starting, and its user and password",
            _ => "check the device's mains power, cable and address",
        };
        return $"no answer on {failure.Line}{said}; {cure}{TelnetCureFor(failure)}";
    }

    /// <returns>Null unless the words are those of ser2net about a port that it cannot offer.</returns>
    public static string? FindServerCure(string? words)
    {
        if (words is null)
        {
            return null;
        }

        if (words.Contains("already in use", StringComparison.OrdinalIgnoreCase))
        {
            return "disconnect the other controller or program from that port of the serial server";
        }

        if (words.Contains("Device open failure", StringComparison.OrdinalIgnoreCase))
        {
            return "check the serial server's own port: its adapter, its name, and that no other program has it open";
        }

        return null;
    }

    private static string TelnetCureFor(FailureContext failure) => failure.IsTelnet ? TelnetCure : "";
}

/// <summary>What is known about an open link at the moment when it fails.</summary>
/// <param name="Words">What the other end said last, in quotes.</param>
internal sealed record FailureContext(string Line, LinkStep Step, string? Words, bool IsTelnet);

/// <summary>What a channel is waiting for.</summary>
internal enum LinkStep
{
    Idle,
    Opening,
    Greeting,

    /// <summary>The answer to the first command of a connection, which carried a digest.</summary>
    Login,
    Command,
}
