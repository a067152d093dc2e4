using FleetControl.Domain.Health;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Venues;

namespace FleetControl.Tests.Domain.Devices;

/// <summary>Runs a <see cref="DeviceHarness"/> with some of the device's replies replaced.</summary>
internal static class ScriptedReplies
{
    /// <param name="replace">Gives null for a request that the simulated device is to answer.</param>
    /// <returns>The requests that were made.</returns>
    public static List<DeviceRequest> RunFor(
        this DeviceHarness device,
        TimeSpan time,
        Func<DeviceRequest, DeviceReply?> replace
    )
    {
        var requests = new List<DeviceRequest>();
        var end = device.Now + time;
        while (device.Now < end)
        {
            var decision = device.State.Decide(device.Now);
            if (decision.Next is not { Request: var request })
            {
                device.Step(end);
                continue;
            }

            requests.Add(request);
            device.Statuses.Add(decision.Status);
            device.Clock.Advance(TimeSpan.FromMilliseconds(20));
            var reply = replace(request) ?? device.Exchange(request);
            device.State = decision.State.AfterSending(request).AfterReply(request, reply, jitter: 0.5, device.Now);
        }

        return requests;
    }

    /// <summary>Going by the status alone, before any alert is raised.</summary>
    public static HealthState GetHealth(this DeviceHarness device) => HealthStates.Of(device.Status, []);

    public static HealthFinding? Evaluate(this DeviceHarness device, AlertKind kind) =>
        HealthRules.EvaluateDevice(kind, device.State.Spec, device.Status, new Thresholds(), openSeverity: null);

    public static List<PreflightProblem> RunPreflight(this DeviceHarness device) =>
        [.. Preflight.Check(device.State.Spec, device.Status, device.PartFor(""), new Thresholds())];
}
