using FleetControl.Contracts;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Verification;

namespace FleetControl.Tests.Verification;

/// <summary>Replays every file under tests/Conversations.</summary>
public sealed class SavedConversationTests
{
    private static readonly string Folder = Path.Combine(Programs.RepositoryFolder, "tests", "Conversations");

    private static readonly SavedQuery PowerIsOn = new(
        "power",
        "%1POWR ?",
        Verdict.Understood,
        "on",
        [new WireTurn("%1POWR ?\r", "%1POWR=1\r")]
    );

    public static TheoryData<string> Files =>
        [
            .. Directory
                .GetFiles(Folder, "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Folder, path))
                .Where(path => !Path.GetFileName(path).StartsWith('.')),
        ];

    [Theory]
    [MemberData(nameof(Files))]
    public async Task The_driver_takes_each_saved_answer_as_it_did(string file)
    {
        var conversation = ConversationFile.Read(await File.ReadAllTextAsync(Path.Combine(Folder, file)));

        Assert.Equal(SavedConversation.CurrentFormat, conversation.Format);
        Assert.Empty(await ConversationReplay.FindDifferencesAsync(conversation));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_file_is_in_the_simulator_folder_exactly_if_it_is_the_simulators(string file)
    {
        var conversation = ConversationFile.Read(File.ReadAllText(Path.Combine(Folder, file)));

        Assert.Equal(Path.GetDirectoryName(file) == "simulator", conversation.Source == ConversationSource.Simulator);
    }

    [Theory]
    [InlineData("%1POWR ?\r", "%1POWR=0\r", "power: was Understood on, is Understood off")]
    [InlineData("%1POWR ?\r", "%1POWR=ERR3\r", "power: was Understood on, is Refused")]
    [InlineData("%1POWR?\r", "%1POWR=1\r", "power: was Understood on, is Silent")]
    public async Task A_replay_fails_if_the_driver_sends_or_concludes_something_else(
        string sent,
        string received,
        string difference
    )
    {
        var conversation = Of(PowerIsOn with { Turns = [new WireTurn(sent, received)] });

        Assert.Equal([difference], await ConversationReplay.FindDifferencesAsync(conversation));
    }

    [Fact]
    public async Task A_query_that_the_profile_has_dropped_is_passed_over() =>
        Assert.Empty(await ConversationReplay.FindDifferencesAsync(Of(PowerIsOn, PowerIsOn with { Name = "gone" })));

    [Fact]
    public async Task A_conversation_with_nothing_left_to_replay_fails() =>
        Assert.Single(await ConversationReplay.FindDifferencesAsync(Of(PowerIsOn with { Name = "gone" })));

    private static SavedConversation Of(params SavedQuery[] queries) =>
        new(1, ConversationSource.Simulator, [Models.PjLink], "tcp", null, "PJLINK 0\r", [.. queries]);
}
