using FleetControl.Domain.Venues;

namespace FleetControl.Contracts;

/// <summary>How a webhook, the mail server or the heartbeat stands.</summary>
/// <param name="Format">Null for all but a webhook.</param>
/// <param name="Waiting">How many messages it has yet to take.</param>
/// <param name="Problem">Its answer to the latest attempt, if that failed.</param>
internal sealed record ReceiverDto(
    string Name,
    WebhookFormat? Format,
    int Waiting,
    DateTimeOffset? WaitingSince,
    string? Problem
);

/// <summary>What one receiver made of a test message.</summary>
internal sealed record ReceiverTestDto(string Name, WebhookFormat? Format, bool Delivered, string Answer);

/// <summary>What came of a test of the alerts.</summary>
/// <param name="Delivered">There are receivers, and each took its message.</param>
internal sealed record AlertTestDto(bool Delivered, string Message, List<ReceiverTestDto> Receivers);
