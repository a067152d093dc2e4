using System.Text.Json.Nodes;
using FleetControl.Web.Access;
using FleetControl.Web.ConsoleUi.Forms;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Connections;

/// <summary>The keys <c>listen</c> and <c>allow</c> of a block.</summary>
public partial class ListenFields
{
    internal const string EveryNetwork = "0.0.0.0";

    private readonly List<(string Value, string Title)> _networks =
    [
        (EveryNetwork, "Every network"),
        .. MachineAddresses.List().Select(own => (own.Address, $"{own.Address} ({own.Adapter})")),
        ("127.0.0.1", "This computer only"),
    ];

    [Parameter]
    [EditorRequired]
    public JsonObject Entry { get; set; } = [];

    [Parameter]
    [EditorRequired]
    public string SendersLabel { get; set; } = "";

    [Parameter]
    public EventCallback OnChanged { get; set; }

    private string Address => Split(Entry).Address;

    private string Port => Split(Entry).Port;

    /// <summary>The file's check would say the same, in terms of its keys.</summary>
    internal static bool LacksSenders(JsonObject entry) =>
        Split(entry).Address == EveryNetwork && entry.GetTexts("allow").Count == 0;

    internal static (string Address, string Port) Split(JsonObject entry)
    {
        var listen = entry.GetText("listen");
        var colon = listen.LastIndexOf(':');
        return colon < 0 ? (listen, "") : (listen[..colon], listen[(colon + 1)..]);
    }

    private Task SetAsync(string address, string port)
    {
        // A colon in the port would move the line between the two.
        var digits = port.Replace(":", "", StringComparison.Ordinal).Trim();
        Entry.SetText("listen", digits.Length == 0 ? address : $"{address}:{digits}");
        return OnChanged.InvokeAsync();
    }
}
