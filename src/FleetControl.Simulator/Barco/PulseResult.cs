using System.Text.Json;

namespace FleetControl.Simulator.Barco;

/// <summary>What comes of one request. The error codes are JSON-RPC's, or come from field reports.</summary>
/// <param name="Json">The result, or the error object.</param>
internal sealed record PulseResult(string Json, bool IsError = false)
{
    public static PulseResult True { get; } = new("true");

    public static PulseResult False { get; } = new("false");

    public static PulseResult Null { get; } = new("null");

    public static PulseResult InvalidParameters { get; } = Error(-32602, "Invalid params");

    public static PulseResult Busy { get; } = Error(-32009, "Device busy");

    public static PulseResult NotAvailable { get; } = Error(-32000, "Not available");

    public static PulseResult AccessDenied { get; } = Error(-32000, "Access denied");

    public static PulseResult NotFound(string kind, string name) => Error(-32601, $"{kind} not found: {name}");

    public static string Quote(string text) => $"\"{JsonEncodedText.Encode(text)}\"";

    /// <summary>The whole message, or nothing for a request without an id.</summary>
    public string ToMessage(string? id) =>
        id is null ? "" : $$"""{"jsonrpc":"2.0","{{(IsError ? "error" : "result")}}":{{Json}},"id":{{id}}}""";

    private static PulseResult Error(int code, string message) =>
        new(FormattableString.Invariant($$"""{"code":{{code}},"message":{{Quote(message)}}}"""), IsError: true);
}
