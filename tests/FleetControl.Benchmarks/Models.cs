namespace FleetControl.Benchmarks;

/// <summary>The device models that are measured.</summary>
internal static class Models
{
    public const string PjLink = "pjlink";

    /// <summary>On its LAN port, which takes one command per connection.</summary>
    public const string Rq35k = "panasonic-pt-rq35k";

    /// <summary>On a serial port.</summary>
    public const string D4000 = "panasonic-pt-d4000";
}
