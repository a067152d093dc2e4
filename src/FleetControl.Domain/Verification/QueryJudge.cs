using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Verification;

/// <summary>Holds each result against the profile, and against the state that the other results show.</summary>
internal sealed class QueryJudge(Profile profile, IReadOnlyList<QueryResult> results)
{
    /// <summary>How a driver names a choice that the profile does not list.</summary>
    private const string UnlistedPrefix = "code-";

    public QueryFinding Judge(QueryResult result)
    {
        var parameter = profile[result.Name];
        var finding = new QueryFinding(result.Name, parameter.Read!.Text, result.GetVerdict());
        return finding.Verdict switch
        {
            Verdict.Understood => JudgeValue(finding with { Value = result.Value }, parameter),
            Verdict.Odd => JudgeOdd(finding with { Text = Wording.Quote(result.GetRawText()) }, parameter),
            Verdict.Silent => JudgeSilence(finding, parameter),
            _ => JudgeRefusal(finding with { Text = Wording.Printable(result.GetRawText()) }, parameter, result),
        };
    }

    private static QueryFinding Flag(QueryFinding finding, string advice) =>
        finding with
        {
            Advice = advice,
            NeedsAttention = true,
        };

    private static QueryFinding JudgeValue(QueryFinding finding, Parameter parameter)
    {
        var value = finding.Value!.Value;
        if (parameter.Values is Choices && value.Text.StartsWith(UnlistedPrefix, StringComparison.Ordinal))
        {
            var code = value.Text[UnlistedPrefix.Length..];
            return Flag(finding, $"The profile has no name for the code {code}. Add it to the entry's 'values'.");
        }

        if (parameter.Values is WholeNumbers range && !range.Contains(value))
        {
            return Flag(finding, $"The profile allows only {range.Describe()}. Correct the entry's range.");
        }

        return finding;
    }

    private QueryFinding JudgeOdd(QueryFinding finding, Parameter parameter)
    {
        var cure =
            parameter.Values is Choices
                ? "If the manual explains this answer, add it to the entry's 'replies' in the profile."
                : "Check the entry's 'query' in the profile against the manual.";
        return AdviseSkip(finding, parameter, cure);
    }

    private QueryFinding JudgeSilence(QueryFinding finding, Parameter parameter)
    {
        if ((FindObstacle(parameter) ?? FindStandby()) is { } state)
        {
            return Explain(finding, state);
        }

        return AdviseSkip(finding, parameter, "Verify again, in case one answer was lost.");
    }

    private QueryFinding JudgeRefusal(QueryFinding finding, Parameter parameter, QueryResult result)
    {
        var kind = result.Refusal!.Kind;
        if (kind == RefusalKind.Fault)
        {
            return Flag(finding, "The device says that it has failed. Look at its indicators; skip nothing for this.");
        }

        if (FindObstacle(parameter) is { } obstacle)
        {
            return Explain(finding, obstacle);
        }

        if (kind != RefusalKind.NotNow)
        {
            return AdviseSkip(finding, parameter, "This unit does not seem to have the query.");
        }

        if (FindStandby() is { } standby)
        {
            return finding with
            {
                ExplainedBy = standby,
                Advice = "If it answers when it is on, add standby to the entry's 'query-refused' in the profile.",
            };
        }

        if (FindUnknownNeed(parameter.Read!.Acceptability) is { } need)
        {
            return finding with { Advice = $"It needs {need}, which no query can confirm. Verify again with that." };
        }

        return AdviseSkip(
            finding,
            parameter,
            "Nothing known explains this. If one state causes it, add that to 'query-refused' in the profile."
        );
    }

    private static QueryFinding Explain(QueryFinding finding, string state) =>
        finding with
        {
            ExplainedBy = state,
            Advice = "Change nothing. Verify again in another state to prove this query.",
        };

    private QueryFinding AdviseSkip(QueryFinding finding, Parameter parameter, string cure)
    {
        // Skipping would then only hide that nothing works.
        if (results.Count > 1 && results.All(result => result.Value is null))
        {
            return Flag(finding, "No query was understood. Check the model, the port and the baud rate; skip nothing.");
        }

        if (parameter.Name == profile.Heartbeat.Name || parameter.Name == Names.Input)
        {
            return Flag(finding, $"{cure} This query cannot be skipped: check the model in the device list.");
        }

        var advice = $"{cure} To do without it, put {parameter.Name} in the device's skip column.";
        return Flag(finding, advice) with { ShouldSkip = true };
    }

    private string? FindObstacle(Parameter parameter)
    {
        var row = parameter.Read!.Acceptability;
        var name = row.DependsOn.FirstOrDefault(other =>
            ValueOf(other) is { } value && row.IsRefusedWhen(other, value)
        );
        return name is null ? null : $"{name} is {ValueOf(name)}";
    }

    private string? FindStandby() =>
        ValueOf(Names.Power) is { } power && power != Value.On ? $"power is {power}" : null;

    private string? FindUnknownNeed(Acceptability row)
    {
        var mayLackSignal = row.Refused.Contains(Condition.NoSignal) && ValueOf(Names.Signal) is null;
        return row.Needs ?? (mayLackSignal ? "a signal" : null);
    }

    private Value? ValueOf(string name) => results.FirstOrDefault(result => result.Name == name)?.Value;
}
