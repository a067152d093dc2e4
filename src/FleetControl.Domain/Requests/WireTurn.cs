namespace FleetControl.Domain.Requests;

/// <summary>One command, and all that arrived before the next. The texts hold one byte per character.</summary>
/// <param name="Sent">Without the digest that may have led it.</param>
/// <param name="HungUp">The device then closed the connection.</param>
internal sealed record WireTurn(string Sent, string Received = "", bool HungUp = false);
