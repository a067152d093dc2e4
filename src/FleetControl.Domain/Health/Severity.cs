namespace FleetControl.Domain.Health;

/// <summary>How bad an alert is. Mildest first.</summary>
internal enum Severity
{
    Warning,
    Fault,
}
