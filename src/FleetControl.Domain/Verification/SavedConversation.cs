using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Verification;

/// <summary>What answered in a saved conversation.</summary>
internal enum ConversationSource
{
    /// <summary>Nobody has said. The program cannot tell a device from something that imitates one.</summary>
    Unconfirmed,
    Simulator,

    /// <summary>A person has said that it was a real device.</summary>
    Hardware,
}

/// <summary>A verification's bytes and their meaning, with nothing that identifies a unit or a venue.</summary>
/// <param name="Models">The device's model, and then those that it extends.</param>
/// <param name="Scheme">That of its link.</param>
/// <param name="Unit">Its number on a daisy chain, which is part of each command.</param>
/// <param name="Greeting">What each connection begins with. A challenge is replaced by zeros.</param>
internal sealed record SavedConversation(
    int Format,
    ConversationSource Source,
    ImmutableArray<string> Models,
    string Scheme,
    string? Unit,
    string Greeting,
    ImmutableArray<SavedQuery> Queries
)
{
    public const int CurrentFormat = 1;
    public const string SerialScheme = "serial";
}

/// <summary>One query of a saved conversation.</summary>
/// <param name="Value">What an understood answer means.</param>
/// <param name="Withheld">Its bytes are left out, as they are too many or could not be made anonymous.</param>
internal sealed record SavedQuery(
    string Name,
    string Query,
    Verdict Verdict,
    string? Value,
    ImmutableArray<WireTurn> Turns,
    bool Withheld = false
);
