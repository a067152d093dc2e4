using FleetControl.Domain.Text;

namespace FleetControl.Domain.Fleets;

/// <summary>Where a line is plugged in.</summary>
internal abstract record LinkAddress
{
    private const string BroadcastOption = "broadcast=on";

    /// <summary>The same for every device on one physical line.</summary>
    public abstract string Line { get; }

    /// <summary>A write that every unit of the line needs may be sent to them all in one frame.</summary>
    public bool AllowsBroadcast { get; init; }

    /// <summary>A host and port on the network.</summary>
    /// <param name="Options">
    /// Choices that the protocol offers per device, as in <c>login=sha256</c>, joined by <c>&amp;</c>.
    /// </param>
    internal sealed record Network(string Scheme, string Host, int Port, string Options = "") : LinkAddress
    {
        public bool HasOption(string option) => Options.Split('&').Contains(option);

        public override string Line => IsIPv6 ? $"[{Host}]:{Port}" : $"{Host}:{Port}";

        private bool IsIPv6 => Host.Contains(':', StringComparison.Ordinal);

        public override string ToString()
        {
            var options = AllowsBroadcast ? $"{Options}&{BroadcastOption}".TrimStart('&') : Options;
            return options.Length == 0 ? $"{Scheme}://{Line}" : $"{Scheme}://{Line}?{options}";
        }
    }

    /// <summary>A serial port of the server.</summary>
    internal sealed record Serial(string Port, int Baud, SerialParity Parity = SerialParity.None) : LinkAddress
    {
        private const int MaxNodeNameLength = 63;

        /// <summary>In a cluster, the node that has the port.</summary>
        public string? Node { get; init; }

        /// <summary>DTR is high while the port is open, which powers some converters.</summary>
        public bool RaisesDtr { get; init; }

        /// <summary>RTS is high while the port is open, which powers some converters.</summary>
        public bool RaisesRts { get; init; }

        public bool HasTwoStopBits { get; init; }

        public override string Line => Node is null ? Port : $"{Port} of {Node}";

        /// <summary>What a host name may hold, in lower case.</summary>
        public static bool IsNodeName(string name) =>
            name.Length is > 0 and <= MaxNodeNameLength && name.All(IsNodeNameCharacter);

        public override string ToString()
        {
            var parity = Parity == SerialParity.None ? "" : $"&parity={Wording.Word(Parity)}";
            var stopBits = HasTwoStopBits ? "&stop-bits=2" : "";
            var dtr = RaisesDtr ? "&dtr=on" : "";
            var rts = RaisesRts ? "&rts=on" : "";
            var node = Node is null ? "" : $"&node={Node}";
            var broadcast = AllowsBroadcast ? $"&{BroadcastOption}" : "";
            return $"serial://{Port}?baud={Baud}{parity}{stopBits}{dtr}{rts}{node}{broadcast}";
        }

        private static bool IsNodeNameCharacter(char character) =>
            char.IsAsciiLetterLower(character) || char.IsAsciiDigit(character) || character is '-' or '_' or '.';
    }
}

/// <summary>The parity bit of a serial line.</summary>
internal enum SerialParity
{
    None,
    Odd,
    Even,
}
