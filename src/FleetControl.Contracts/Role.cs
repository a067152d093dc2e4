namespace FleetControl.Contracts;

/// <summary>Each role may do all that those before it may.</summary>
internal enum Role
{
    /// <summary>No token is needed.</summary>
    Anyone,
    Viewer,
    Operator,
    Admin,
}
