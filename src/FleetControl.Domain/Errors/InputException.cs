using FleetControl.Domain.Text;

namespace FleetControl.Domain.Errors;

/// <summary>What was asked for cannot be right, and nothing has been sent.</summary>
internal sealed class InputException(ImmutableArray<Problem> problems) : Exception(string.Join('\n', problems))
{
    public InputException(string message)
        : this([new Problem(null, message)]) { }

    public ImmutableArray<Problem> Problems { get; } = problems;

    /// <summary>The thing named in the address does not exist.</summary>
    public bool IsNotFound { get; init; }

    /// <param name="what">The kind of thing, such as "scene".</param>
    /// <param name="advice">Said in place of a suggestion from the known names.</param>
    public static InputException NotFound(string what, string name, IEnumerable<string> known, string? advice = null)
    {
        advice ??= Wording.Suggest(name, known);
        return new InputException($"There is no {what} {Wording.Quote(name)}. {advice}") { IsNotFound = true };
    }

    /// <summary>Runs a check that collects problems, and throws them all at once.</summary>
    public static T ThrowIfProblems<T>(Func<Problems, T> check)
    {
        var problems = new Problems();
        var result = check(problems);
        if (problems.Count > 0)
        {
            throw new InputException(problems.All);
        }

        return result;
    }
}
