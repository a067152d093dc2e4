namespace FleetControl.Domain;

/// <summary>
/// A password. It has no property and prints as stars, so no log or serializer can pick it up by accident.
/// </summary>
internal sealed record Secret
{
    private readonly string _text;

    public Secret(string text) => _text = text;

    public string GetPlainText() => _text;

    public override string ToString() => "***";
}
