namespace FleetControl.ShowControl.Mqtt;

/// <summary>A topic that the broker should hold.</summary>
/// <param name="Render">Makes its payload as of now.</param>
internal sealed record RetainedTopic(string Name, Func<string> Render);

/// <summary>What to put on a retained topic.</summary>
/// <param name="Payload">Empty to remove the topic.</param>
internal sealed record RetainedMessage(string Topic, string Payload);
