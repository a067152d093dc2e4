using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>Decides which reads may end between two of their frames, so that a more urgent command can go first.</summary>
internal static class PostponementRules
{
    public static bool MayPostpone(DeviceState state, PrioritizedRequest next)
    {
        // Two reads for a blackout would give way to each other for ever.
        if (next is not { Request: DeviceRequest.Read read, Priority: > Priority.UnheardBlackout })
        {
            return false;
        }

        // A read for a refresh counts as done once it has been sent.
        if (state.Stale.Contains(read.Name))
        {
            return false;
        }

        return state.Spec.SharesLine || read.Name == LabelsReading.Name;
    }
}
