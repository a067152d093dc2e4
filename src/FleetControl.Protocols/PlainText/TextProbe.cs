using System.Text;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.PlainText;

/// <summary>Recognizes a model by a clear answer to the query that its profile names after <c>probe:</c>.</summary>
internal sealed class TextProbe : IPortProbe, IQueryProbe
{
    public ProbeStage Stage => ProbeStage.LongQueries;

    public Task<ProbeResult?> IdentifyAsync(Prober prober, int port) =>
        IdentifyAsync(prober, ListModels(prober).Where(profile => TextProtocol.GetPort(profile) == port));

    public Task<ProbeResult?> IdentifyAsync(Prober prober, string? address) =>
        IdentifyAsync(prober, ListModels(prober));

    /// <summary>A model comes before those that extend it, as their answers cannot be told from its own.</summary>
    private static IEnumerable<Profile> ListModels(Prober prober) =>
        prober
            .Profiles.Where(profile => profile.Protocol == TextProtocol.FamilyName)
            .Where(profile => profile.Options.ContainsKey(TextKeys.Probe))
            .OrderBy(profile => profile.Lineage.Distinct().Count());

    private static async Task<ProbeResult?> IdentifyAsync(Prober prober, IEnumerable<Profile> profiles)
    {
        foreach (var models in profiles.GroupBy(profile => Convert.ToHexString(CreateExchange(profile).Bytes)))
        {
            var query = Convert.FromHexString(models.Key);
            var model = await prober.AskBinaryAsync(query, text => models.FirstOrDefault(one => IsAnswered(one, text)));
            if (model is not null)
            {
                var description = $"a device that answers as {Wording.Quote(model.Title)}";
                return new ProbeResult(TextProtocol.FamilyName, model.Model, description);
            }
        }

        return null;
    }

    private static TextExchange CreateExchange(Profile profile) =>
        new(TextDialect.Of(profile), new DeviceRequest.Read(profile.Options[TextKeys.Probe].ToLowerInvariant()));

    private static bool IsAnswered(Profile profile, string received)
    {
        var exchange = CreateExchange(profile);
        var framer = TextDialect.Of(profile).Framing.CreateFramer();
        framer.Push(Encoding.Latin1.GetBytes(received));
        while (framer.Pop() is { } frame)
        {
            if (exchange.Judge(frame) is { IsCertain: true, Reply: DeviceReply.Answered })
            {
                return true;
            }
        }

        return false;
    }
}
