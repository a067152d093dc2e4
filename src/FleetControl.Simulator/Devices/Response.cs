namespace FleetControl.Simulator.Devices;

/// <summary>What a healthy device answers, framing included.</summary>
/// <param name="ClosesConnection">The device closes the connection once it has sent this.</param>
internal readonly record struct Response(byte[] Bytes, bool IsRefusal, bool ClosesConnection = false)
{
    /// <summary>How long the device works on the command before it answers.</summary>
    public TimeSpan Delay { get; init; }

    public bool IsSilent => Bytes.Length == 0;
}
