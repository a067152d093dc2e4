using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Serving;

namespace FleetControl.Host.Commands;

/// <summary>A command that talks to a running server.</summary>
internal sealed class ClientCommand(string name, string description) : Command(name, description)
{
    private readonly Option<bool> _json = Commands.CommonOptions.Json();
    private readonly Option<string?> _server = new("--server")
    {
        Description = $"The server's address. Default: FLEETCTL_SERVER, or {ListenAddresses.DefaultUrl}.",
        HelpName = "URL",
    };
    private readonly Option<string?> _token = new("--token")
    {
        Description = "An access token. Default: FLEETCTL_TOKEN.",
    };

    /// <summary>Sets what the command does, and adds --json, --server and --token after its own options.</summary>
    /// <param name="action">Returns the exit code.</param>
    public Command WithAction(Terminal terminal, Func<ClientCall, Task<int>> action)
    {
        Add(_json);
        Add(_server);
        Add(_token);
        SetAction((parsed, cancellation) => RunAsync(terminal, action, parsed, cancellation));
        return this;
    }

    /// <summary>
    /// Whoever has just saved a file assumes that the command used it. This is asked last, and a failure to ask is
    /// ignored, so that it neither delays a cue nor fails one.
    /// </summary>
    private static async Task WarnOfBadEditAsync(Terminal terminal, ClientCall call)
    {
        var request = call.GetAsync<VenueDto>(ApiPath.Of($"venue"));
        await ((Task)request).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!request.IsCompletedSuccessfully)
        {
            return;
        }

        var venue = await request;
        if (venue.Problems is not { Count: > 0 } problems)
        {
            return;
        }

        var hint = problems.Count > 1 ? $" 'fleetctl check' lists all {problems.Count} problems." : "";
        terminal.Error.WriteLine(
            "Warning: the latest edit of the venue's files is NOT in effect. "
                + $"The server goes on with the last good venue, also after a restart. {problems[0]}{hint}"
        );
    }

    private async Task<int> RunAsync(
        Terminal terminal,
        Func<ClientCall, Task<int>> action,
        ParseResult parsed,
        CancellationToken cancellation
    )
    {
        using var server = CreateClient(parsed);
        var call = new ClientCall(parsed, server, parsed.GetValue(_json), cancellation);
        var exitCode = await action(call);
        await WarnOfBadEditAsync(terminal, call);
        return exitCode;
    }

    private ServerClient CreateClient(ParseResult parsed)
    {
        var url = parsed.GetValue(_server) ?? Commands.CommonOptions.ReadEnvironment("FLEETCTL_SERVER");
        var token = parsed.GetValue(_token) ?? Commands.CommonOptions.ReadEnvironment("FLEETCTL_TOKEN");
        return new ServerClient(url ?? ListenAddresses.DefaultUrl, token);
    }
}
