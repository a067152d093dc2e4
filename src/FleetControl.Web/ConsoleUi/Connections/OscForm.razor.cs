using System.Text.Json.Nodes;

namespace FleetControl.Web.ConsoleUi.Connections;

/// <summary>Where OSC is listened for, and where its answers go.</summary>
public partial class OscForm
{
    private const int UsualPort = 9001;

    private JsonObject _block = [];
    private bool _isOn;

    private protected override string Key => "osc";

    private protected override void Fill(JsonNode? body)
    {
        _isOn = body is JsonObject;
        _block = body as JsonObject ?? new JsonObject { ["listen"] = $"{ListenFields.EveryNetwork}:{UsualPort}" };
    }

    private protected override JsonNode? CreateBody() => _isOn ? _block.DeepClone() : null;

    private protected override string? FindOwnProblem() =>
        _isOn && ListenFields.LacksSenders(_block)
            ? "OSC has no password, so give the address of each computer that may send."
            : null;

    private Task OnChangedAsync() => ChangeAsync(() => { });
}
