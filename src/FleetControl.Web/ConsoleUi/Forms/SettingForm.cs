using System.Text.Json.Nodes;
using FleetControl.Application.Editing;
using FleetControl.Contracts;

namespace FleetControl.Web.ConsoleUi.Forms;

/// <summary>A form over one key of venue.yaml. It is public only because Razor makes every component so.</summary>
public abstract class SettingForm : EntryForm
{
    private string _version = EntryVersion.Absent;

    private protected override Role RequiredRole => Role.Admin;

    private protected abstract string Key { get; }

    /// <param name="body">Null if the file does not have the key.</param>
    private protected abstract void Fill(JsonNode? body);

    /// <returns>A copy of what the form holds. Null takes the key out of the file.</returns>
    private protected abstract JsonNode? CreateBody();

    private protected override void Load()
    {
        var entry = Entries.Find(EntryKind.Setting, Key);
        _version = entry.Version;
        Fill(entry.Body);
    }

    private protected override IReadOnlyList<EntryChange> CreateChanges() =>
        [new EntryChange(EntryKind.Setting, Key, CreateBody(), _version)];

    private protected override bool IsOwnFile(string fileName) =>
        fileName.StartsWith("venue.", StringComparison.OrdinalIgnoreCase);
}
