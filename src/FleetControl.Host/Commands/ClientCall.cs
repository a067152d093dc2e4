using System.CommandLine;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>One invocation of a <see cref="ClientCommand"/>: what the user typed, and the server to ask.</summary>
internal sealed record ClientCall(
    ParseResult Parsed,
    ServerClient Server,
    bool WantsJson,
    CancellationToken Cancellation
)
{
    public Task<T> GetAsync<T>(ApiPath path) => Server.GetAsync<T>(path, Cancellation);

    public Task<T> PostAsync<T>(ApiPath path) => Server.PostAsync<T>(path, Cancellation);

    public Task<T> PatchAsync<T>(ApiPath path, object body) => Server.PatchAsync<T>(path, body, Cancellation);
}
