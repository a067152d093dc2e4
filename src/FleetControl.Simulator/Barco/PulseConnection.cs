using System.Text;
using System.Text.Json;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Lan;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Barco;

/// <summary>What a Pulse projector keeps for one connection: its access level and its subscriptions.</summary>
/// <param name="port">Null for the serial line, which is one connection that never ends.</param>
/// <param name="onFrame">Is told whenever a frame of this connection is about to be carried out.</param>
internal sealed class PulseConnection(LanPort? port = null, Action<PulseConnection>? onFrame = null) : ILogin
{
    public const string Authenticate = "authenticate";

    /// <summary>Each subscribed property, with the JSON that the controller is taken to know.</summary>
    private readonly Dictionary<string, string?> _subscriptions = [];
    private bool _isAuthenticated;

    public byte[] Greeting => [];

    /// <summary>A unit that has a code can be watched without it, and not controlled.</summary>
    public bool MayWrite => _isAuthenticated || Code is null;

    private int? Code => InvariantNumber.TryParse(port?.Access.Password ?? "", out var code) ? code : null;

    public static string FormatChange(string name, string json) =>
        $$$"""{"jsonrpc":"2.0","method":"property.changed","params":{"property":[{"{{{name}}}":{{{json}}}}]}}""";

    /// <summary>The answer to a wrong code is not documented. Here it is <c>false</c>.</summary>
    public Response? Intercept(byte[] frame)
    {
        onFrame?.Invoke(this);
        if (port is null || PulseRequest.Parse(frame) is not { Method: Authenticate } request)
        {
            return null;
        }

        var given = request["code"];
        var isCorrect = given.ValueKind == JsonValueKind.Number && given.TryGetInt32(out var code) && code == Code;
        _isAuthenticated = port.TryLogIn(isCorrect || Code is null);
        var result = _isAuthenticated ? PulseResult.True : PulseResult.False;
        return new Response(Encoding.UTF8.GetBytes(result.ToMessage(request.Id)), IsRefusal: !_isAuthenticated);
    }

    public PulseResult Subscribe(PulseValues values, string[] names)
    {
        foreach (var name in names)
        {
            _subscriptions[name] = PulseProperties.Read(values, name);
        }

        return PulseResult.True;
    }

    public PulseResult Unsubscribe(string[] names)
    {
        foreach (var name in names)
        {
            _subscriptions.Remove(name);
        }

        return PulseResult.True;
    }

    /// <summary>A notification for each subscribed property that has changed since this was last called.</summary>
    public string TakeChanges(PulseValues values)
    {
        var changes = "";
        foreach (var (name, known) in _subscriptions.ToList())
        {
            var present = PulseProperties.Read(values, name);
            if (present is null)
            {
                // Not documented; assumed so that a controller cannot count on a subscription to outlive its property.
                _subscriptions.Remove(name);
            }
            else if (present != known)
            {
                _subscriptions[name] = present;
                changes += name == PulseProperties.Source ? FormatChange(name, "\"\"") : "";
                changes += FormatChange(name, present);
            }
        }

        return changes;
    }
}
