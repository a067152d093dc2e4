namespace FleetControl.ShowControl.Dmx;

/// <summary>What a packet of sACN or Art-Net turns out to be.</summary>
internal abstract record DmxPacket
{
    /// <summary>Levels for one universe, from channel 1 on. There may be fewer than 512.</summary>
    /// <param name="Source">Tells this sender's stream from any other.</param>
    internal sealed record Frame(string Source, int Universe, ReadOnlyMemory<byte> Levels) : DmxPacket
    {
        /// <summary>What people call the source.</summary>
        public string SourceName { get; init; } = Source;

        public int Priority { get; init; }

        /// <summary>Null if the source does not number its packets.</summary>
        public byte? Sequence { get; init; }

        /// <summary>It is for a visualizer, as from a desk in blind.</summary>
        public bool IsPreview { get; init; }

        /// <summary>The source stops sending, and these levels mean nothing.</summary>
        public bool IsLast { get; init; }
    }

    /// <summary>An Art-Net desk asks who is there.</summary>
    internal sealed record Poll : DmxPacket;

    /// <summary>A part of the protocol that holds no levels, such as discovery or time code.</summary>
    internal sealed record Other : DmxPacket;

    internal sealed record Malformed(string Why) : DmxPacket;
}
