using System.Text.RegularExpressions;
using FleetControl.Domain;
using FleetControl.Domain.Text;

namespace FleetControl.Venues;

/// <summary>Passwords in venue files: the text itself, or <c>${NAME}</c> for a variable of the environment.</summary>
internal static partial class Secrets
{
    /// <summary>Whether it only names a variable, and so is no secret itself.</summary>
    public static bool IsReference(string text) => VariablePattern().IsMatch(text);

    /// <returns>Null if a problem has been reported.</returns>
    public static Secret? Resolve(SourceText source, Problems problems)
    {
        var variable = VariablePattern().Match(source.Text);
        if (!variable.Success)
        {
            return new Secret(source.Text);
        }

        var name = variable.Groups["name"].Value;
        var value = Environment.GetEnvironmentVariable(name);
        if (string.IsNullOrEmpty(value))
        {
            problems.Add(
                source.Location,
                $"The environment variable {name} is not set. "
                    + "Set it before FleetControl starts, or write the value here."
            );
            return null;
        }

        return new Secret(value);
    }

    [GeneratedRegex(@"^\$\{(?<name>[A-Za-z_][A-Za-z0-9_]*)\}$")]
    private static partial Regex VariablePattern();
}
