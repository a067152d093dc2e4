namespace FleetControl.Domain.Requests;

internal enum Direction
{
    Sent,
    Received,
}

internal sealed record TraceEntry(DateTimeOffset At, Direction Direction, byte[] Bytes);
