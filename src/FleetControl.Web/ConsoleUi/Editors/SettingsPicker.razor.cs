using System.Text.Json.Nodes;
using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Text;
using FleetControl.Web.ConsoleUi.Forms;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>A picker for each setting of a target or a step, with what the selected models have.</summary>
public partial class SettingsPicker
{
    /// <summary>Stands for <c>null</c>, which ends a desired value.</summary>
    private const string Unset = "(unset)";

    private const string SetKey = "set";

    private static readonly string[] UsualNames = [Names.Power, Names.Input, Names.Shutter];

    /// <summary>They keep their place while they are empty.</summary>
    private readonly List<string> _opened = [];

    private PickerOptions _options = new([]);

    /// <summary>The target or the step.</summary>
    [Parameter]
    [EditorRequired]
    public JsonObject Entry { get; set; } = [];

    [Parameter]
    public string Key { get; set; } = SetKey;

    [Parameter]
    [EditorRequired]
    public IReadOnlyList<string> Select { get; set; } = [];

    [Parameter]
    public EventCallback OnChanged { get; set; }

    [Inject]
    private FleetQueries Queries { get; set; } = null!;

    [Inject]
    private FleetView View { get; set; } = null!;

    private JsonObject Values { get; set; } = [];

    /// <summary>The values are compared and not set, so readings are offered too.</summary>
    private bool IsExpectation => Key != SetKey;

    private IEnumerable<string> OfferedNames => IsExpectation ? _options.Readable : _options.Settings;

    private IEnumerable<string> ShownNames => UsualNames.Intersect(OfferedNames).Union(_opened);

    private IEnumerable<(string Value, string Title)> OtherNames =>
        OfferedNames.Except(ShownNames).Select(name => (name, PickerOptions.TitleOf(name))).Prepend(("", "Choose"));

    protected override void OnParametersSet()
    {
        _options = PickerOptions.For(Queries.Venue.Fleet, Select, Entry.GetTexts("except"));
        Values = Entry.Find(Key) as JsonObject ?? ConvertToBlock();
        var written = Values.Select(pair => ChangeRequestBuilder.NormalizeName(pair.Key));
        _opened.AddRange([.. written.Except(_opened)]);
    }

    /// <summary>A file may give the settings as words, such as "power off", or as a list.</summary>
    private JsonObject ConvertToBlock()
    {
        var block = new JsonObject();
        foreach (var (name, value) in EntryJson.ToItems(Entry.Find(Key)).SelectMany(ReadItem))
        {
            block[name] = value?.DeepClone();
        }

        Entry.Set(Key, block);
        return block;
    }

    private IEnumerable<KeyValuePair<string, JsonNode?>> ReadItem(JsonNode item)
    {
        if (item is JsonObject block)
        {
            return block;
        }

        var phrase = new SourceText(EntryJson.ToText(item));
        var settings = new SettingPhrase(Queries.Venue.Fleet, new Problems()).Read(phrase);
        return settings.Select(setting => KeyValuePair.Create(setting.Key, (JsonNode?)setting.Value));
    }

    /// <returns>Null for a setting whose value is typed.</returns>
    private List<(string Value, string Title)>? ListValues(string name)
    {
        var values = _options.ListValues(name, id => View[id]);
        return values.Count == 0 ? null : [("", IsExpectation ? "any" : "leave as it is"), .. values];
    }

    private string ValueOf(string name) => Values.Has(name) && Values.Find(name) is null ? Unset : Values.GetText(name);

    private void Open(string name) => _opened.Add(name);

    private Task SetAsync(string name, string value)
    {
        Values.SetText(name, value);
        return OnChanged.InvokeAsync();
    }
}
