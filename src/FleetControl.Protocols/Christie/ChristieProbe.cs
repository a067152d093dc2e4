using System.Text.RegularExpressions;
using FleetControl.Domain.Profiles;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Christie;

/// <summary>
/// Recognizes a Christie by its ping. A type that no profile lists is given no model, as on a cinema projector the
/// same power codes mean other things.
/// </summary>
internal sealed partial class ChristieProbe : IPortProbe, IQueryProbe
{
    private const string Model = "christie";

    public ProbeStage Stage => ProbeStage.LongQueries;

    public Task<ProbeResult?> IdentifyAsync(Prober prober, int port) => IdentifyAsync(prober);

    public Task<ProbeResult?> IdentifyAsync(Prober prober, string? address) => IdentifyAsync(prober);

    private static async Task<ProbeResult?> IdentifyAsync(Prober prober)
    {
        if (await prober.AskAsync("(PNG?)", PingAnswer()) is not { } type)
        {
            return null;
        }

        var profile = prober.Profiles.FirstOrDefault(candidate => HasType(candidate, type));
        var description = type.Length == 0 ? "a Christie projector" : $"a Christie projector of type {type}";
        if (profile is null)
        {
            description += $" (never drive a CineLife+ as {Model})";
        }

        return new ProbeResult(ChristieProtocol.FamilyName, profile?.Model, description) { LikeliestModel = Model };
    }

    private static bool HasType(Profile profile, string type) =>
        profile.Options.TryGetValue(ChristieProtocol.TypesOption, out var types) && types.Split(' ').Contains(type);

    /// <summary>The type, or an error frame, which gives none. <c>ERR00000</c> is a notice.</summary>
    [GeneratedRegex(@"\(PNG! *0*([0-9]{1,5})[ )]|\(65535 00000 ERR(?!00000)[0-9]{5}", RegexOptions.IgnoreCase)]
    private static partial Regex PingAnswer();
}
