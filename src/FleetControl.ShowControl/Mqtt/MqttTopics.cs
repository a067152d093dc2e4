namespace FleetControl.ShowControl.Mqtt;

/// <summary>The names of a venue's topics.</summary>
internal sealed record MqttTopics(string Prefix)
{
    public const string Online = "online";
    public const string Offline = "offline";

    public string Status => $"{Prefix}/status";

    public string Alerts => $"{Prefix}/alerts";

    public string LastRecall => $"{Prefix}/last-recall";

    /// <summary>Wider than the cues themselves, so that a near miss is explained.</summary>
    public string[] CueFilters => [$"{Prefix}/scene/#", $"{Prefix}/job/#", $"{Prefix}/set/#", $"{Prefix}/test"];

    public string DeviceStateFilter => DeviceState("+");

    public string DeviceState(string id) => $"{Prefix}/device/{id}/state";

    public string Recall(string scene) => $"{Prefix}/scene/{Escape(scene)}/recall";

    public string RunJob(string job) => $"{Prefix}/job/{Escape(job)}/run";

    public string Set(string selector, string setting) => $"{Prefix}/set/{selector}/{setting}";

    /// <returns>The levels after the prefix. None if the topic has another.</returns>
    public string[] Split(string topic) =>
        topic.StartsWith($"{Prefix}/", StringComparison.Ordinal) ? topic[(Prefix.Length + 1)..].Split('/') : [];

    /// <summary>A name may hold MQTT's two wildcards, which no topic can.</summary>
    private static string Escape(string name) =>
        name.Replace("+", "%2B", StringComparison.Ordinal).Replace("#", "%23", StringComparison.Ordinal);
}
