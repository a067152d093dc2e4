using FleetControl.Domain.Text;
using FleetControl.Domain.Verification;

namespace FleetControl.Contracts;

/// <summary>What a device made of each query of its profile.</summary>
/// <param name="Stopped">Why it ended early, if it did.</param>
/// <param name="NotAsked">The queries that it did not get to.</param>
internal sealed record VerificationDto(
    string Device,
    string Model,
    string? Stopped,
    IReadOnlyList<VerifiedQueryDto> Entries,
    IReadOnlyList<string> NotAsked,
    SavedConversation Conversation
)
{
    public bool Passed => Stopped is null && !Entries.Any(entry => entry.NeedsAttention);

    /// <summary>What to add to the device's skip column.</summary>
    public IReadOnlyList<string> Skip => [.. Entries.Where(entry => entry.Skip).Select(entry => entry.Name)];

    public string Summary
    {
        get
        {
            var counts = Enum.GetValues<Verdict>()
                .Select(verdict => $"{Entries.Count(entry => entry.Verdict == verdict)} {Wording.Word(verdict)}");
            var tally = string.Join(", ", counts);
            if (Stopped is not null)
            {
                return $"Stopped with {NotAsked.Count} not asked ({tally}), because {Stopped}.";
            }

            var open = Entries.Count(entry => entry.NeedsAttention);
            return Passed ? $"{tally}. Nothing disagrees with the profile." : $"{tally}. {open} to look at.";
        }
    }
}
