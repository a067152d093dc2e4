namespace FleetControl.ShowControl.Mqtt;

/// <summary>The broker cannot be used. The message says why, and what to do.</summary>
internal sealed class BrokerException(string message) : Exception(message);
