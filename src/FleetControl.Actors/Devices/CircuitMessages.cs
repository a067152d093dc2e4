namespace FleetControl.Actors.Devices;

/// <summary>The sender wants to power on. Answered by a <see cref="PowerPermit"/> once the circuit has room.</summary>
internal sealed record RequestPermit(string Circuit, int Ticket);

/// <summary>The device may power on now.</summary>
/// <param name="Ticket">That of its request, so that a permit which crossed a cancellation is not used.</param>
internal sealed record PowerPermit(int Ticket);

/// <summary>Gives a permit back, or cancels the request for one.</summary>
/// <param name="MayHaveSent">A power-on may have reached the device, so it counts against the circuit's limit.</param>
internal sealed record ReturnPermit(bool MayHaveSent);
