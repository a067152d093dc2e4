using System.CommandLine;
using System.Globalization;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>--limit: how many entries of a history a command lists.</summary>
internal sealed class LimitOption
{
    private const int DefaultLimit = 20;

    private readonly Option<int> _limit = new("--limit")
    {
        Description = "How many entries.",
        DefaultValueFactory = _ => DefaultLimit,
    };

    public void AddTo(Command command) => command.Add(_limit);

    public ApiPath ApplyTo(ApiPath path, ParseResult parsed) =>
        path.WithQuery("limit", parsed.GetValue(_limit).ToString(CultureInfo.InvariantCulture));
}
