using FleetControl.Domain.Profiles;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Panasonic;

/// <summary>Matches a projector's answer to QID, such as RQ35K, with a profile.</summary>
internal static class PanasonicModelId
{
    /// <summary>The older models do not tell their name. For them the result stays as it is.</summary>
    public static ProbeResult AddTo(ProbeResult result, string? modelId, IEnumerable<Profile> profiles)
    {
        if (modelId is null || PanasonicReplies.LooksLikeError(modelId) || PanasonicValues.IsPlaceholder(modelId))
        {
            return result;
        }

        var profile = profiles.FirstOrDefault(candidate => IsProfileOf(candidate, modelId));
        return result with
        {
            Model = profile?.Model ?? PanasonicProtocol.GeneralModel,
            Description = $"{result.Description}, model {modelId}",
        };
    }

    private static bool IsProfileOf(Profile profile, string modelId)
    {
        var lastWordOfModel = profile.Model.Split('-')[^1];
        return profile.Protocol == PanasonicProtocol.FamilyName
            && modelId.Contains(lastWordOfModel, StringComparison.OrdinalIgnoreCase);
    }
}
