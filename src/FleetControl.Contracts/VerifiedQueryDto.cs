using FleetControl.Domain.Verification;

namespace FleetControl.Contracts;

/// <summary>One query of a verification.</summary>
/// <param name="Answer">The value, the code of a refusal, or the quoted text of an odd answer.</param>
/// <param name="ExplainedBy">The present state that accounts for a refusal or a silence.</param>
internal sealed record VerifiedQueryDto(
    string Name,
    string Query,
    Verdict Verdict,
    string? Answer,
    string? ExplainedBy,
    string? Advice,
    bool NeedsAttention,
    bool Skip
)
{
    public static VerifiedQueryDto Of(QueryFinding finding) =>
        new(
            finding.Name,
            finding.Query,
            finding.Verdict,
            finding.Value?.Text ?? finding.Text,
            finding.ExplainedBy,
            finding.Advice,
            finding.NeedsAttention,
            finding.ShouldSkip
        );

    public string? DescribeAdvice() => ExplainedBy is null ? Advice : $"Expected while {ExplainedBy}. {Advice}";
}
