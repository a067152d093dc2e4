using System.CommandLine;

namespace FleetControl.Host.Commands;

/// <summary>How a command that works on a server's own files finds them.</summary>
internal sealed class DataOptions
{
    public const string DefaultName = "data";

    private readonly Option<string> _venue = Options.Venue();
    private readonly Option<string?> _data = new("--data") { Description = "Where the database, tokens and logs are kept. Default: 'data' in the venue folder.", HelpName = "DIR" };

    public Command AddTo(Command command)
    {
        command.Add(_venue);
        command.Add(_data);
        return command;
    }

    public string Venue(ParseResult parsed) => parsed.GetRequiredValue(_venue);

    public string Folder(ParseResult parsed) => parsed.GetValue(_data) ?? Path.Combine(Venue(parsed), DefaultName);
}
