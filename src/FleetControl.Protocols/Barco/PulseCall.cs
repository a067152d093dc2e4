using System.Text.Json;
using System.Text.RegularExpressions;

namespace FleetControl.Protocols.Barco;

/// <summary>A JSON-RPC method with its parameters.</summary>
/// <param name="Parameters">A JSON object, or empty for none.</param>
internal sealed partial record PulseCall(string Method, string Parameters = "")
{
    private const string GetMethod = "property.get";

    /// <summary>It changes nothing, to judge by its name.</summary>
    public bool IsRead => ReadingMethod().IsMatch(Method);

    public static PulseCall Get(string property) => About(GetMethod, property);

    public static PulseCall Subscribe(string property) => About("property.subscribe", property);

    /// <summary>Reads a profile's command: <c>name</c>, <c>name = value</c> or <c>method(parameters)</c>.</summary>
    /// <returns>Null if it is none of these.</returns>
    public static PulseCall? Parse(string command)
    {
        if (CommandPattern().Match(command) is not { Success: true } match)
        {
            return null;
        }

        var name = match.Groups["name"].Value;
        if (match.Groups["value"] is { Success: true, Value: var value })
        {
            return IsJson(value)
                ? new PulseCall("property.set", $$"""{"property":"{{name}}","value":{{value}}}""")
                : null;
        }

        if (match.Groups["parameters"] is { Success: true, Value: var parameters })
        {
            return parameters.Length == 0 || IsJson(parameters) ? new PulseCall(name, parameters) : null;
        }

        return Get(name);
    }

    /// <summary>Whether a profile's command is the bare name of a property.</summary>
    public static bool IsProperty(string command) => Parse(command) == Get(command);

    public string ToMessage(string id)
    {
        var parameters = Parameters.Length == 0 ? "" : $",\"params\":{Parameters}";
        return $$"""{"jsonrpc":"2.0","method":"{{Method}}"{{parameters}},"id":"{{JsonEncodedText.Encode(id)}}"}""";
    }

    private static PulseCall About(string method, string property) => new(method, $$"""{"property":"{{property}}"}""");

    /// <summary>Exactly one value, so nothing in it can close the message and begin another.</summary>
    private static bool IsJson(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"^(?<name>[A-Za-z][A-Za-z0-9_.]*)(?: *= *(?<value>.+)|\((?<parameters>\{.*\}|)\))?$")]
    private static partial Regex CommandPattern();

    [GeneratedRegex(@"\.(?:get|list)[a-z0-9]*$", RegexOptions.IgnoreCase)]
    private static partial Regex ReadingMethod();
}
