using System.Text.RegularExpressions;
using FleetControl.Domain;
using FleetControl.Domain.Text;

namespace FleetControl.Venues;

/// <summary>Passwords in venue files: the text itself, or <c>${NAME}</c> for a variable of the environment.</summary>
internal static partial class Secrets
{
    public static Secret? Resolve(SourceText typed, Problems problems)
    {
        if (Variable().Match(typed.Text) is not { Success: true } match)
        {
            return new Secret(typed.Text);
        }

        var name = match.Groups[1].Value;
        if (Environment.GetEnvironmentVariable(name) is { Length: > 0 } value)
        {
            return new Secret(value);
        }

        problems.Add(
            typed.Location,
            $"The environment variable {name} is not set. Set it before FleetControl starts, or write the value here."
        );
        return null;
    }

    [GeneratedRegex(@"^\$\{([A-Za-z_][A-Za-z0-9_]*)\}$")]
    private static partial Regex Variable();
}
