namespace FleetControl.Protocols.Probing;

/// <summary>The device that was found on a link.</summary>
/// <param name="Model">The profile that fits, if one does.</param>
internal sealed record ProbeResult(string Family, string? Model, string Description)
{
    /// <summary>The scheme of the link to write into the device list, if it is on the network.</summary>
    public string Scheme { get; init; } = LinkSchemes.Tcp;

    /// <summary>The profile to suggest when <see cref="Model"/> is not known. Null if none could drive it.</summary>
    public string? LikeliestModel { get; init; }

    public bool NeedsPassword { get; init; }

    /// <summary>The name that its owner gave it.</summary>
    public string? Name { get; init; }
}
