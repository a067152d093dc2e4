using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Health;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;

namespace FleetControl.ShowControl.Osc;

/// <summary>Whether a scene has earned a green button: it was recalled last, and the room is still so.</summary>
internal static class SceneStanding
{
    public static OscAnswer Other { get; } = new(Lamp.Off, "other");

    public static OscAnswer Unknown { get; } = new(Lamp.Unknown, "unknown");

    public static OscAnswer Judge(
        Scene scene,
        Run? latestRecall,
        Func<string, DeviceStatus> statusOf,
        Func<string, HealthState> healthOf
    )
    {
        if (latestRecall is null || !scene.Name.Equals(latestRecall.Scene, StringComparison.OrdinalIgnoreCase))
        {
            return Other;
        }

        if (latestRecall.State == RunState.Running)
        {
            return new OscAnswer(Lamp.Working, "running");
        }

        var differing = scene
            .Request.Parts.SelectMany(part => part.Devices.Where(id => !IsInScene(part, statusOf(id), healthOf(id))))
            .ToList();
        return differing.Count == 0
            ? new OscAnswer(Lamp.Good, "current")
            : new OscAnswer(Lamp.Bad, "differs", Wording.AllOf(differing));
    }

    private static bool IsInScene(ChangePart part, DeviceStatus status, HealthState health)
    {
        var isBroken = health is HealthState.Offline or HealthState.Fault or HealthState.Unknown;
        return !isBroken && !HasBeenToldOtherwise(part, status) && CapturedSettings.Matches(part, status);
    }

    /// <summary>A later change counts at once, though the device may not have taken it yet.</summary>
    private static bool HasBeenToldOtherwise(ChangePart part, DeviceStatus status) =>
        part.Settings.Any(setting =>
            setting.Value is not null && status.Desired.ValueOf(setting.Key) is { } desired && desired != setting.Value
        );
}
