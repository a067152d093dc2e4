using System.Globalization;
using System.Text.Json.Nodes;
using FleetControl.Domain.Venues;
using FleetControl.Web.ConsoleUi.Forms;

namespace FleetControl.Web.ConsoleUi.Connections;

/// <summary>How a lighting desk is heard, and what its channels do.</summary>
public partial class DmxForm
{
    private JsonObject _block = [];
    private List<JsonObject> _cues = [];
    private bool _isOn;

    private protected override string Key => "dmx";

    private static IEnumerable<(string Value, string Title)> Protocols =>
        DmxProtocol.All.Select(protocol => (protocol.Word, protocol.Title));

    private DmxProtocol? Protocol => DmxProtocol.Find(_block.GetText("protocol"));

    private string? UniverseHint =>
        Protocol == DmxProtocol.ArtNet ? "Art-Net counts from 0, so a desk's first universe is often 0." : null;

    private protected override void Fill(JsonNode? body)
    {
        _isOn = body is JsonObject;
        _block = body as JsonObject ?? CreateUsualBlock();
        _cues = [.. EntryJson.ToItems(_block.Find("cues")).OfType<JsonObject>()];
    }

    private protected override JsonNode? CreateBody()
    {
        if (!_isOn)
        {
            return null;
        }

        var body = _block.DeepClone().AsObject();
        body.Set("cues", _cues.Count == 0 ? null : new JsonArray([.. _cues.Select(cue => cue.DeepClone())]));
        return body;
    }

    private protected override string? FindOwnProblem()
    {
        if (!_isOn)
        {
            return null;
        }

        if (ListenFields.LacksSenders(_block))
        {
            return "A desk has no password, so give the address of each desk that may send.";
        }

        var unfinished = _cues.FindIndex(DmxCueFields.IsUnfinished);
        return unfinished < 0 ? null : $"Give cue {unfinished + 1} a channel, and choose what it acts on.";
    }

    private static JsonObject CreateUsualBlock() =>
        new()
        {
            ["protocol"] = DmxProtocol.Sacn.Word,
            ["listen"] = $"{ListenFields.EveryNetwork}:{DmxProtocol.Sacn.Port}",
            ["universe"] = "1",
        };

    private static int ChannelOf(JsonObject cue) =>
        int.TryParse(cue.GetText("channel"), CultureInfo.InvariantCulture, out var channel) ? channel : 0;

    /// <summary>The port goes along, unless it is one of the venue's own choosing.</summary>
    private void SetProtocol(string word)
    {
        var (address, port) = ListenFields.Split(_block);
        var hasUsualPort = port == $"{Protocol?.Port}";
        _block.SetText("protocol", word);
        if (hasUsualPort)
        {
            _block.SetText("listen", $"{address}:{Protocol?.Port}");
        }
    }

    private void AddCue()
    {
        var channel = _cues.Select(ChannelOf).DefaultIfEmpty().Max() + 1;
        _cues.Add(new JsonObject { ["channel"] = $"{channel}", ["scene"] = "" });
    }

    private Task OnChangedAsync() => ChangeAsync(() => { });
}
