namespace FleetControl.Domain.Devices;

/// <summary>Where a line is plugged in.</summary>
internal abstract record LinkAddress
{
    /// <summary>The same for every device on one physical line.</summary>
    public abstract string Line { get; }

    /// <param name="Options">Choices that the protocol offers per device, as in <c>login=sha256</c>, joined by <c>&amp;</c>.</param>
    internal sealed record Network(string Scheme, string Host, int Port, string Options = "") : LinkAddress
    {
        public bool Has(string option) => Options.Split('&').Contains(option);

        public override string Line => Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]:{Port}" : $"{Host}:{Port}";

        public override string ToString() => $"{Scheme}://{Line}{(Options.Length == 0 ? "" : "?")}{Options}";
    }

    internal sealed record Serial(string Port, int Baud, SerialParity Parity = SerialParity.None) : LinkAddress
    {
        public override string Line => Port;

        public override string ToString() => $"serial://{Port}?baud={Baud}{(Parity == SerialParity.None ? "" : $"&parity={Wording.Word(Parity)}")}";
    }
}

internal enum SerialParity
{
    None,
    Odd,
    Even,
}
