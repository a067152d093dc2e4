namespace FleetControl.Domain.Profiles;

/// <summary>A command as the protocol family spells it. In a write, <c>{}</c> stands for the coded value.</summary>
/// <param name="IsConfirmed">A manual of this model lists the command.</param>
internal sealed record WireCommand(string Text, Acceptability Acceptability, bool IsConfirmed = true)
{
    public const string Placeholder = "{}";
}
