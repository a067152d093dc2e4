using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Verification;
using FleetControl.Protocols;
using FleetControl.Venues.Profiles;

namespace FleetControl.Tests.Verification;

/// <summary>Gives a saved conversation to today's driver, each query to a new session.</summary>
internal static class ConversationReplay
{
    /// <returns>One line for each query that the driver now takes differently.</returns>
    public static async Task<List<string>> FindDifferencesAsync(SavedConversation conversation)
    {
        if (CreateDevice(conversation) is not { } device)
        {
            return [$"No built-in profile is one of: {string.Join(", ", conversation.Models)}."];
        }

        var queries = conversation
            .Queries.Where(query => !query.Withheld && device.Profile.Find(query.Name)?.Read?.Text == query.Query)
            .ToList();
        if (queries.Count == 0)
        {
            return ["The profile has none of its queries, so it proves nothing."];
        }

        var differences = new List<string>();
        foreach (var query in queries)
        {
            var result = await ReplayAsync(device, conversation, query);
            var saved = $"{query.Verdict} {query.Value}".TrimEnd();
            var replayed = $"{result.GetVerdict()} {result.Value}".TrimEnd();
            if (replayed != saved)
            {
                differences.Add($"{query.Name}: was {saved}, is {replayed}");
            }
        }

        return differences;
    }

    private static DeviceSpec? CreateDevice(SavedConversation conversation)
    {
        var profile = conversation
            .Models.SelectMany(model => ProfileCatalog.BuiltIn.Profiles.Where(known => known.Model == model))
            .FirstOrDefault();
        if (profile is null)
        {
            return null;
        }

        LinkAddress link =
            conversation.Scheme == SavedConversation.SerialScheme
                ? new LinkAddress.Serial("replay", profile.Baud)
                : new LinkAddress.Network(conversation.Scheme, "127.0.0.1", 1);
        return new DeviceSpec("unit", profile, link) { Address = conversation.Unit, Password = new Secret("replay") };
    }

    private static async Task<QueryResult> ReplayAsync(
        DeviceSpec device,
        SavedConversation conversation,
        SavedQuery query
    )
    {
        var channel = new ReplayChannel(conversation, query);
        var session = Families.Of(device.Profile).CreateSession(channel, device);
        DeviceReply reply;
        try
        {
            reply = await session.ExchangeAsync(device, new DeviceRequest.Read(query.Name));
        }
        catch (LinkException failure)
        {
            reply = new DeviceReply.Failed(failure.Kind, failure.Message);
        }

        return QueryResult.Of(query.Name, reply, new WireRecording(conversation.Greeting, [.. channel.Turns]));
    }
}
