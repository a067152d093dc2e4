using FleetControl.Domain;
using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols.Barco;

/// <summary>Decides when the profile's properties are subscribed to.</summary>
internal sealed class PulseSubscriptions(Profile profile)
{
    private const string Id = "subscribe";

    private Value? _power;
    private bool _isWanted = true;
    private bool _hasLastingConnections = true;

    /// <summary>One request for each property, as one that is missing may spoil a whole list.</summary>
    public string Messages { get; } =
        string.Concat(
            profile
                .Parameters.Where(PulseProtocol.IsSubscribed)
                .Select(parameter => PulseCall.Subscribe(parameter.Read!.Text).ToMessage(Id))
        );

    public bool AreDue => _isWanted && _hasLastingConnections && Messages.Length > 0;

    public void OnSent() => _isWanted = false;

    public void OnNewConnection() => _isWanted = true;

    /// <summary>A device that hangs up after each reply would answer a subscription, and never the request.</summary>
    public void Suspend() => _hasLastingConnections = false;

    public void Resume() => _hasLastingConnections = true;

    /// <summary>The properties of the picture do not exist in standby, and so could not be subscribed to.</summary>
    public void OnPower(Value power)
    {
        _isWanted |= power == Value.On && _power is { } before && before != Value.On;
        _power = power;
    }
}
