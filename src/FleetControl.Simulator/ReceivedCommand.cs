namespace FleetControl.Simulator;

/// <summary>One entry of a device's command log.</summary>
/// <param name="Bytes">The whole frame.</param>
/// <param name="Text">The command without framing or address, such as <c>OKS:001</c>.</param>
/// <param name="WasIgnored">It arrived while the device was starting up, silent or without power.</param>
internal sealed record ReceivedCommand(
    DateTimeOffset ReceivedAt,
    byte[] Bytes,
    string Text,
    bool IsWrite,
    bool WasRefused,
    bool WasIgnored
);
