namespace FleetControl.Simulator;

/// <summary>What a healthy device answers, framing included. No bytes is silence.</summary>
internal readonly record struct Response(byte[] Bytes, bool Refused, bool HangsUp = false);
