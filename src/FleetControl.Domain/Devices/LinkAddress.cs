namespace FleetControl.Domain.Devices;

/// <summary>Where a line is plugged in.</summary>
internal abstract record LinkAddress
{
    /// <summary>The same for every device on one physical line.</summary>
    public abstract string Line { get; }

    internal sealed record Network(string Scheme, string Host, int Port) : LinkAddress
    {
        public override string Line => Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]:{Port}" : $"{Host}:{Port}";

        public override string ToString() => $"{Scheme}://{Line}";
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
