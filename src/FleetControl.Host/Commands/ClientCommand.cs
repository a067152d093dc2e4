using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Views;
using Spectre.Console.Rendering;

namespace FleetControl.Host.Commands;

/// <param name="Json">The user asked for JSON.</param>
internal sealed record ClientCall(ParseResult Parsed, ServerClient Server, bool Json, CancellationToken Cancellation);

/// <summary>A command that talks to a running server.</summary>
internal sealed class ClientCommand : Command
{
    private readonly Option<string?> _server = new("--server")
    {
        Description = $"The server's address. Default: FLEETCTL_SERVER, or {Commands.Options.DefaultUrl}.",
        HelpName = "URL",
    };
    private readonly Option<string?> _token = new("--token")
    {
        Description = "An access token. Default: FLEETCTL_TOKEN.",
    };
    private readonly Option<bool> _json = Commands.Options.Json();

    public ClientCommand(string name, string description)
        : base(name, description) { }

    public Command Does(Terminal terminal, Func<ClientCall, Task<int>> action)
    {
        Array.ForEach<Option>([_json, _server, _token], Add);
        SetAction(
            async (parsed, cancellation) =>
            {
                using var server = new ServerClient(
                    parsed.GetValue(_server)
                        ?? Commands.Options.Variable("FLEETCTL_SERVER")
                        ?? Commands.Options.DefaultUrl,
                    parsed.GetValue(_token) ?? Commands.Options.Variable("FLEETCTL_TOKEN")
                );
                var exitCode = await action(new ClientCall(parsed, server, parsed.GetValue(_json), cancellation));
                await WarnOfBadEditAsync(terminal, server, cancellation);
                return exitCode;
            }
        );
        return this;
    }

    /// <summary>Asks the server one thing, and reports its answer.</summary>
    public Command Shows<T>(
        Terminal terminal,
        Func<ParseResult, ApiPath> path,
        Func<T, IRenderable> view,
        Func<T, bool>? isGood = null,
        HttpMethod? method = null
    )
        where T : notnull => Does(terminal, async call =>
        {
            var answer = await call.Server.SendAsync<T>(method ?? HttpMethod.Get, path(call.Parsed), call.Cancellation);
            terminal.Report(call.Json, answer, view);
            return isGood?.Invoke(answer) == false ? ExitCode.FellShort : ExitCode.Done;
        });

    /// <summary>Whoever has just saved a file takes the answer to be about it. Asked last, so that it neither delays a cue nor fails one.</summary>
    private static async Task WarnOfBadEditAsync(Terminal terminal, ServerClient server, CancellationToken cancellation)
    {
        var venue = server.GetAsync<VenueDto>(ApiPath.Of($"venue"), cancellation);
        await ((Task)venue).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (venue.IsCompletedSuccessfully && (await venue).Problems is [var first, ..] problems)
        {
            terminal.Error.WriteLine(
                $"Warning: the latest edit of the venue's files is NOT in effect, and a restart would fail. {first}"
                    + (problems.Count > 1 ? $" 'fleetctl check' lists all {problems.Count} problems." : "")
            );
        }
    }
}
