namespace FleetControl.Domain.Requests;

/// <summary>Which way bytes went, as the server sees it.</summary>
internal enum Direction
{
    Sent,
    Received,
}

/// <summary>Bytes that went to or came from a device, for someone who is watching its line.</summary>
internal sealed record TraceEntry(DateTimeOffset At, Direction Direction, byte[] Bytes);
