using System.CommandLine;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>The selector and --except, by which a command chooses devices.</summary>
internal sealed class SelectionOptions
{
    private readonly Argument<string> _selector = new("selector")
    {
        Description = "all, an id, a group, a pattern such as 'left-*', model:NAME, or several joined by commas.",
    };
    private readonly Option<string?> _except = new("--except")
    {
        Description = "Leave these devices out.",
        HelpName = "SELECTOR",
    };

    /// <param name="defaultSelector">Null if the user must give a selector.</param>
    public SelectionOptions(string? defaultSelector = null)
    {
        if (defaultSelector is not null)
        {
            _selector.DefaultValueFactory = _ => defaultSelector;
        }
    }

    public void AddTo(Command command)
    {
        command.Add(_selector);
        command.Add(_except);
    }

    /// <summary>Adds the user's selection to the query of a path.</summary>
    public ApiPath ApplyTo(ApiPath path, ParseResult parsed) =>
        path.WithQuery("select", parsed.GetRequiredValue(_selector)).WithQuery("except", parsed.GetValue(_except));
}
