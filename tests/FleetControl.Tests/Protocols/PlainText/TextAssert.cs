using FleetControl.Contracts;
using FleetControl.Domain.Verification;

namespace FleetControl.Tests.Protocols.PlainText;

/// <summary>What the tests of text profiles on real sockets check alike.</summary>
internal static class TextAssert
{
    public static async Task UnderstandsEveryQueryAsync(TestVenue venue, string id)
    {
        var path = venue.Folder[$"{id}.json"];
        var result = await venue.RunCommandAsync($"verify {id} --out {path}");

        Assert.True(result.ExitCode == 0, result.Out + result.Error);
        var saved = ConversationFile.Read(await File.ReadAllTextAsync(path));
        Assert.NotEmpty(saved.Queries);
        Assert.All(saved.Queries, query => Assert.Equal(Verdict.Understood, query.Verdict));
    }
}
