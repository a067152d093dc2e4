namespace FleetControl.Domain.Venues;

/// <summary>The MQTT broker from which a venue takes cues, and to which it publishes its state.</summary>
/// <param name="Host">A name or an address. One of IPv6 has no brackets.</param>
internal sealed record MqttSettings(string Host, int Port, bool UsesTls)
{
    /// <summary>What it is called in the console and the log.</summary>
    public const string ConnectionName = "MQTT";

    public const string DefaultPrefix = "fleet";
    public const string DefaultDiscoveryPrefix = "homeassistant";

    public string? User { get; init; }

    public Secret? Password { get; init; }

    /// <summary>The start of every topic of this venue.</summary>
    public string Prefix { get; init; } = DefaultPrefix;

    /// <summary>
    /// The only authority to trust: its certificate as PEM text, or the path of that. Null for those of the system.
    /// </summary>
    public string? Authority { get; init; }

    /// <summary>The venue is announced to Home Assistant.</summary>
    public bool HasDiscovery { get; init; } = true;

    public string DiscoveryPrefix { get; init; } = DefaultDiscoveryPrefix;

    public string Address => Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]:{Port}" : $"{Host}:{Port}";

    /// <summary>Whether the password of one would go the same way with the other.</summary>
    public bool HasSameLoginAs(MqttSettings other) =>
        Address == other.Address && UsesTls == other.UsesTls && User == other.User;
}
