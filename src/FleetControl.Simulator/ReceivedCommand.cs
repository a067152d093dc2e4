namespace FleetControl.Simulator;

/// <param name="Bytes">The whole frame.</param>
/// <param name="Text">The command without framing or address, such as <c>OKS:001</c>.</param>
/// <param name="Ignored">It arrived while the device was deaf, silent or dead.</param>
internal sealed record ReceivedCommand(
    DateTimeOffset At,
    byte[] Bytes,
    string Text,
    bool IsWrite,
    bool Refused,
    bool Ignored
);
