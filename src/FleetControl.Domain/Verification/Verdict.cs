namespace FleetControl.Domain.Verification;

/// <summary>What a device made of one query of its profile.</summary>
internal enum Verdict
{
    Understood,
    Refused,

    /// <summary>Something came back, and its meaning is not clear.</summary>
    Odd,
    Silent,
}
