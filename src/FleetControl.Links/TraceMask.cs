namespace FleetControl.Links;

/// <summary>Keeps a login's secret out of a trace: as it is sent, and in an echo, whole or in pieces.</summary>
internal sealed class TraceMask
{
    private const byte Mask = (byte)'*';

    /// <summary>A shorter beginning of the secret ends other bytes by chance, and gives nothing away.</summary>
    private const int MinMaskedLength = 4;

    private byte[] _secret = [];

    /// <summary>The bytes so far have ended with this much of the secret.</summary>
    private int _begunLength;

    /// <param name="secret">Empty for a command that holds none, which leaves the one before in force.</param>
    public void Remember(ReadOnlySpan<byte> secret)
    {
        if (!secret.IsEmpty)
        {
            _secret = secret.ToArray();
            _begunLength = 0;
        }
    }

    /// <returns>A copy of the bytes.</returns>
    public byte[] Apply(ReadOnlySpan<byte> bytes)
    {
        byte[] masked = [.. _secret.AsSpan(0, _begunLength), .. bytes];
        var rest = masked.AsSpan();
        while (_secret.Length > 0 && rest.IndexOf(_secret) is >= 0 and var start)
        {
            rest.Slice(start, _secret.Length).Fill(Mask);
            rest = rest[(start + _secret.Length)..];
        }

        _begunLength = MeasureBeginning(rest);
        if (_begunLength >= MinMaskedLength)
        {
            rest[^_begunLength..].Fill(Mask);
        }

        return masked[^bytes.Length..];
    }

    /// <summary>The length of the longest beginning of the secret that the bytes end with.</summary>
    private int MeasureBeginning(ReadOnlySpan<byte> bytes)
    {
        var length = Math.Min(bytes.Length, _secret.Length);
        while (!bytes.EndsWith(_secret.AsSpan(0, length)))
        {
            length--;
        }

        return length;
    }
}
