namespace FleetControl.Domain.Health;

/// <summary>How one attempt at a delivery has ended.</summary>
internal enum DeliveryOutcome
{
    Delivered,

    /// <summary>The mail server took it for some of the addresses, and refuses the others for good.</summary>
    PartlyDelivered,

    /// <summary>The receiver is away or busy.</summary>
    TryLater,

    /// <summary>The receiver will never take this message as it is.</summary>
    MessageRefused,

    /// <summary>The receiver does not know the address or the login, which may pass, or be corrected.</summary>
    AddressRefused,
}

/// <summary>What came of one attempt at a delivery.</summary>
/// <param name="Answer">What the receiver said, or why it said nothing. It holds no secret.</param>
/// <param name="RetryAfter">How long the receiver asks to be left alone.</param>
internal sealed record DeliveryResult(DeliveryOutcome Outcome, string Answer, TimeSpan RetryAfter = default)
{
    /// <summary>Null if all went well.</summary>
    public string? Problem => Outcome == DeliveryOutcome.Delivered ? null : Answer;
}
