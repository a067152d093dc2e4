namespace FleetControl.Domain.Scheduling;

/// <summary>A job's starts from one to another, both included.</summary>
internal sealed record StartRange(DateTimeOffset First, DateTimeOffset Last)
{
    public bool Contains(DateTimeOffset moment) => First <= moment && moment <= Last;
}
