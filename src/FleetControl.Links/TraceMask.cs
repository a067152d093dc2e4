namespace FleetControl.Links;

/// <summary>Keeps a login's digest out of a trace: when it is sent, and when a link echoes it in one piece.</summary>
internal sealed class TraceMask
{
    private const byte Mask = (byte)'*';

    private byte[] _secret = [];

    /// <param name="secret">Empty for a command that holds none, which leaves the one before in force.</param>
    public void Remember(ReadOnlySpan<byte> secret)
    {
        if (!secret.IsEmpty)
        {
            _secret = secret.ToArray();
        }
    }

    /// <returns>A copy of the bytes.</returns>
    public byte[] Apply(ReadOnlySpan<byte> bytes)
    {
        var masked = bytes.ToArray();
        var rest = masked.AsSpan();
        while (_secret.Length > 0 && rest.IndexOf(_secret) is >= 0 and var start)
        {
            rest.Slice(start, _secret.Length).Fill(Mask);
            rest = rest[(start + _secret.Length)..];
        }

        return masked;
    }
}
