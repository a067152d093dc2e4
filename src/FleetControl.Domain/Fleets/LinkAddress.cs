using FleetControl.Domain.Text;

namespace FleetControl.Domain.Fleets;

/// <summary>Where a line is plugged in.</summary>
internal abstract record LinkAddress
{
    /// <summary>The same for every device on one physical line.</summary>
    public abstract string Line { get; }

    /// <param name="Options">Choices that the protocol offers per device, as in <c>login=sha256</c>, joined by <c>&amp;</c>.</param>
    internal sealed record Network(string Scheme, string Host, int Port, string Options = "") : LinkAddress
    {
        public bool Has(string option) => Options.Split('&').Contains(option);

        public override string Line =>
            Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]:{Port}" : $"{Host}:{Port}";

        public override string ToString() => $"{Scheme}://{Line}{(Options.Length == 0 ? "" : "?")}{Options}";
    }

    internal sealed record Serial(string Port, int Baud, SerialParity Parity = SerialParity.None) : LinkAddress
    {
        /// <summary>In a cluster, the node that has the port.</summary>
        public string? Node { get; init; }

        public override string Line => Node is null ? Port : $"{Port} of {Node}";

        /// <summary>What a host name may hold, in lower case.</summary>
        public static bool IsNodeName(string name) =>
            name.Length is > 0 and <= 63
            && name.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c is '-' or '_' or '.');

        public override string ToString() =>
            $"serial://{Port}?baud={Baud}{(Parity == SerialParity.None ? "" : $"&parity={Wording.Word(Parity)}")}{(Node is null ? "" : $"&node={Node}")}";
    }
}

internal enum SerialParity
{
    None,
    Odd,
    Even,
}
