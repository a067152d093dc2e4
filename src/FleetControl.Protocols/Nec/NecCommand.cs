namespace FleetControl.Protocols.Nec;

/// <summary>A request: class, command, projector id, two bytes of length, and data.</summary>
internal sealed class NecCommand
{
    private readonly byte[] _bytes;

    private NecCommand(byte[] bytes) => _bytes = bytes;

    public static NecCommand RunningStatus { get; } = Parse("00 85 00 00 01 01")!;

    public static NecCommand ModelName { get; } = Parse("00 85 00 00 01 04")!;

    public static NecCommand ErrorStatus { get; } = Parse("00 88 00 00 00")!;

    public static NecCommand Information { get; } = Parse("03 8A 00 00 00")!;

    /// <summary>The class and the command byte, which is all that a reply is sure to repeat.</summary>
    public int Opcode => NecFrame.ToOpcode(_bytes[0], _bytes[1]);

    public ReadOnlySpan<byte> Data => _bytes.AsSpan(NecFrame.HeaderLength);

    /// <param name="text">The manual's bytes in hex, without the checksum.</param>
    /// <returns>Null unless they are a request whose length byte is right.</returns>
    public static NecCommand? Parse(string text)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words.Length < NecFrame.HeaderLength || !words.All(IsByte))
        {
            return null;
        }

        var bytes = Convert.FromHexString(string.Concat(words));
        var isWhole = NecFrame.GetDataLength(bytes) == bytes.Length - NecFrame.HeaderLength;
        return isWhole && bytes[0] <= NecFrame.MaxClass ? new NecCommand(bytes) : null;
    }

    public byte[] ToFrame() => [.. _bytes, NecFrame.Checksum(_bytes)];

    public bool IsSameAs(NecCommand other) => _bytes.SequenceEqual(other._bytes);

    private static bool IsByte(string word) => word.Length == 2 && word.All(char.IsAsciiHexDigit);
}
