namespace FleetControl.Domain;

/// <summary>The text that a form is given in place of a secret, and sends back to keep it.</summary>
internal static class SecretStandIn
{
    private const string Prefix = "(kept:";

    /// <param name="tag">Tells it from the other secrets of the same form.</param>
    /// <param name="hint">What is safe to show of it, such as a webhook's host.</param>
    public static string Create(string tag, string hint) => $"{Prefix}{tag}){hint}";

    public static bool Is(string text) => text.StartsWith(Prefix, StringComparison.Ordinal);

    public static string GetHint(string standIn) => standIn[(standIn.IndexOf(')') + 1)..];
}
