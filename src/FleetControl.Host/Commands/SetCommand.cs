using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl set' adds values to the desired state of devices.</summary>
internal sealed class SetCommand(Terminal terminal)
{
    private readonly SelectionOptions _selection = new();
    private readonly Argument<string[]> _settings = new("setting=value")
    {
        Description = "Such as power=on keystone=-12, or in words: power on input HDMI 1.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly RunOptions _runOptions = new(terminal);

    public Command Create()
    {
        var command = new ClientCommand("set", "Set devices, and keep them so.");
        _selection.AddTo(command);
        command.Add(_settings);
        _runOptions.AddTo(command);
        return command.WithAction(terminal, RunAsync);
    }

    private static bool IsInWords(string[] words)
    {
        var areAllPairs = words.All(word => word.Split('=', 2) is [{ Length: > 0 }, { Length: > 0 }]);
        return !areAllPairs && string.Join(' ', words).Trim().Contains(' ');
    }

    private static Dictionary<string, string> ParseSettings(string[] words, Problems problems)
    {
        var settings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var word in words)
        {
            if (word.Split('=', 2) is not [{ Length: > 0 } name, { Length: > 0 } value])
            {
                problems.Add(
                    null,
                    $"{Wording.Quote(word)} is not setting=value. Give both, as in power=on or 'power on'."
                );
                continue;
            }

            if (!settings.TryAdd(name, value))
            {
                problems.Add(null, $"{Wording.Quote(name)} is given twice. Keep one of the two.");
            }
        }

        return settings;
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var words = call.Parsed.GetRequiredValue(_settings);

        // Only the server knows the names of the settings, and so where each ends among several words.
        object settings = IsInWords(words)
            ? string.Join(' ', words)
            : InputException.ThrowIfProblems(problems => ParseSettings(words, problems));
        var path = _selection.ApplyTo(ApiPath.Of($"desired"), call.Parsed);
        var run = await call.PatchAsync<RunDto>(path, settings);
        return await _runOptions.FollowAsync(call, run);
    }
}
