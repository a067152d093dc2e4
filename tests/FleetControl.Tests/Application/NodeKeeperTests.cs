using System.Security.Cryptography.X509Certificates;
using FleetControl.Application;
using FleetControl.Application.Backups;
using FleetControl.Application.Revisions;
using FleetControl.Host.Serving;
using FleetControl.Storage;
using FleetControl.Venues.Editing;

namespace FleetControl.Tests.Application;

/// <summary>Nodes that look at their folders and the database in an order that the test chooses.</summary>
public sealed class NodeKeeperTests : IDisposable
{
    private const string Devices = "id,model,link,password\n# a note\nunit,pjlink,tcp://127.0.0.1:4352,hunter2\n";

    private static readonly X509Certificate2 Certificate = CreateCertificate();

    private readonly VenueFolder _a = new(Devices);
    private readonly VenueFolder _b = new(Devices);
    private readonly SqliteDatabase _database;
    private readonly RevisionArchive _archive;

    public NodeKeeperTests()
    {
        _database = SqliteDatabase.Open(_a["database"]);
        _archive = new RevisionArchive(_database);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_edit_that_is_copied_to_each_node_by_hand_is_one_revision(bool hasCertificate)
    {
        var certificate = hasCertificate ? Certificate : null;
        await LookAsync(certificate, "a", "b");

        _a.WithFile("venue.yaml", "name: Hall # new");
        _b.WithFile("venue.yaml", "name: Hall # new");
        await LookAsync(certificate, "a", "b", "a", "b");

        Assert.Equal(2, (await _archive.ListAsync()).Count);
        Assert.Equal("name: Hall # new", File.ReadAllText(_b["venue.yaml"]));
        Assert.False(Directory.Exists(_b["data/set-aside"]));
    }

    [Fact]
    public async Task In_a_shared_folder_a_node_that_missed_one_edit_does_not_undo_the_next()
    {
        await LookAsync(_a, "a", Certificate);
        await LookAsync(_a, "b", Certificate);

        _a.WithFile("venue.yaml", "name: Second");
        await LookAsync(_a, "a", Certificate);
        _a.WithFile("venue.yaml", "name: The third");
        await LookAsync(_a, "b", Certificate);
        await LookAsync(_a, "a", Certificate);

        Assert.Equal(3, (await _archive.ListAsync()).Count);
        Assert.Equal("The third", _a.ReadVenue().Name);
    }

    [Fact]
    public async Task Of_two_edits_by_hand_at_once_the_later_is_set_aside()
    {
        await LookAsync(Certificate, "a", "b");

        _a.WithFile("venue.yaml", "name: From a");
        _b.WithFile("venue.yaml", "name: From b");
        await LookAsync(Certificate, "a", "b", "a");

        Assert.Equal("From a", _b.ReadVenue().Name);
        var folder = Assert.Single(Directory.GetDirectories(_b["data/set-aside"]));
        Assert.Equal("name: From b", File.ReadAllText(Path.Combine(folder, "venue.yaml")));
    }

    [Fact]
    public async Task Without_a_shared_key_a_node_follows_with_its_own_passwords_and_sends_nothing_back()
    {
        await LookAsync(certificate: null, "a", "b");

        _a.WithFile("devices.csv", Devices.Replace("unit", "renamed", StringComparison.Ordinal));
        await LookAsync(certificate: null, "a", "b", "b", "a");

        var device = Assert.Single(_b.ReadVenue().Fleet.Devices);
        Assert.Equal("renamed", device.Id);
        Assert.Equal("hunter2", device.Password?.GetPlainText());
        Assert.Equal(2, (await _archive.ListAsync()).Count);
    }

    [Fact]
    public async Task A_single_server_that_becomes_a_node_seals_its_files_anew_for_the_others()
    {
        await LookAsync(certificate: null, "a");
        File.Delete(_b["devices.csv"]);

        await LookAsync(Certificate, "b", "b", "a", "b");

        Assert.Equal(Devices, File.ReadAllText(_b["devices.csv"]));
    }

    [Fact]
    public async Task Tokens_are_merged_with_all_their_fields_and_an_old_file_brings_no_revoked_one_back()
    {
        const string Desk = """{"hash":"1","name":"desk","later":["show"]}""";
        _a.WithFile("tokens.json", $"[{Desk}]");
        _b.WithFile("tokens.json", """[{"hash":"2","name":"porter"}]""");
        await ShareTokensAsync(_a, _b, _a);
        var merged = File.ReadAllText(_b["tokens.json"]);
        Assert.Contains("\"later\"", merged, StringComparison.Ordinal);
        Assert.Contains("porter", File.ReadAllText(_a["tokens.json"]), StringComparison.Ordinal);

        _a.WithFile("tokens.json", $"[{Desk}]");
        await ShareTokensAsync(_a, _b);
        _b.WithFile("tokens.json", merged);
        File.Delete(_a["tokens.json"]);
        await ShareTokensAsync(_a, _b, _a);

        Assert.Equal([Desk], (await new TokenArchive(_database).ReadAsync()).Values);
        Assert.DoesNotContain("porter", File.ReadAllText(_b["tokens.json"]), StringComparison.Ordinal);
        Assert.Contains("desk", File.ReadAllText(_a["tokens.json"]), StringComparison.Ordinal);
    }

    public void Dispose()
    {
        _database.Dispose();
        _a.Dispose();
        _b.Dispose();
    }

    private static X509Certificate2 CreateCertificate()
    {
        using var folder = new VenueFolder();
        ClusterCertificate.Create(folder["cluster.pem"]);
        return ClusterCertificate.Load(folder["cluster.pem"]);
    }

    private async Task ShareTokensAsync(params VenueFolder[] folders)
    {
        foreach (var folder in folders)
        {
            await new SharedTokens(folder.Path, new TokenArchive(_database)).SyncAsync();
        }
    }

    private async Task LookAsync(X509Certificate2? certificate, params string[] nodes)
    {
        foreach (var node in nodes)
        {
            await LookAsync(node == "a" ? _a : _b, node, certificate);
        }
    }

    private async Task LookAsync(VenueFolder folder, string node, X509Certificate2? certificate)
    {
        var folders = VenueFolders.In(folder.Path);
        var store = new RevisionStore(_archive, new RevisionKeys(folders.Data, certificate), TimeProvider.System);
        using var keeper = new NodeKeeper(folders, node, store, new SetAsideFiles(folders.Data, TimeProvider.System));
        keeper.NoteGood(VenueDraft.Load(folder.Path));
        await keeper.SyncAsync();
    }
}
