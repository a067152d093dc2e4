using System.Text.RegularExpressions;

namespace FleetControl.Protocols.Sony;

/// <summary>The first line from a projector's own port: <c>NOKEY</c>, or a challenge such as <c>1a2b3c4d</c>.</summary>
/// <param name="Challenge">Null if there is no login.</param>
internal sealed partial record AdcpGreeting(string? Challenge)
{
    public static AdcpGreeting? Parse(string line)
    {
        var text = AdcpReplies.TrimNoise(line);
        if (text.Equals("NOKEY", StringComparison.OrdinalIgnoreCase))
        {
            return new AdcpGreeting(Challenge: null);
        }

        return ChallengePattern().IsMatch(text) ? new AdcpGreeting(text) : null;
    }

    [GeneratedRegex("^[0-9a-fA-F]{8}$")]
    private static partial Regex ChallengePattern();
}
