using FleetControl.Domain.Changes;

namespace FleetControl.Domain.Planning;

/// <summary>Why a setting is written although nobody has just asked for it, in a technician's words.</summary>
internal static class ReplayCauses
{
    public const string Started = "it differed when FleetControl began to drive the device, as after a restart";
    public const string Reconnected = "it differed when the device came back online";
    public const string PoweredOn = "it did not last through a power-off";
    public const string HoldEnded = "it differed when the hold ended";
    public const string Woke = "it differed when the server woke from a sleep or a freeze";
    public const string UnitConfirmed = "it differed once it was settled which unit this is";
    public const string Enforced = "it was changed at the device, and drift is set to enforce";
    public const string Lifted = "it was lifted for a moment, to reach another setting";

    public static string DisturbedBy(string setting) => $"setting {setting} can change it";

    public static string LostWith(string setting) => $"the device had lost {setting}, and so probably this too";

    public static string Undelivered(DesiredValue desired)
    {
        var asker = desired.Amendment > 0 ? "an undo or a job's restore" : $"run {desired.Revision}";
        return $"{asker} asked for it, and it could not be done at the time";
    }
}
