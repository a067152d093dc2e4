namespace FleetControl.Simulator;

/// <summary>What a healthy device answers, framing included.</summary>
internal readonly record struct Response(byte[] Bytes, bool Refused);
