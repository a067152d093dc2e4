using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;

namespace FleetControl.Contracts;

/// <summary>A run, with a row for each of its devices.</summary>
internal sealed record RunDto(
    string Id,
    RunState State,
    string Title,
    string By,
    DateTimeOffset StartedAt,
    DateTimeOffset? EndedAt,
    IReadOnlyList<DeviceOutcome> Devices
)
{
    public static RunDto Of(Run run) =>
        new(run.Id, run.State, run.Title, run.By, run.StartedAt, run.EndedAt, run.Devices);
}

/// <summary>A run without its rows.</summary>
internal sealed record RunSummaryDto(
    string Id,
    RunState State,
    string Title,
    string By,
    DateTimeOffset StartedAt,
    DateTimeOffset? EndedAt,
    int Total,
    int Applied,
    int Pending
)
{
    public static RunSummaryDto Of(Run run) =>
        new(
            run.Id,
            run.State,
            run.Title,
            run.By,
            run.StartedAt,
            run.EndedAt,
            run.Devices.Length,
            run.Devices.Count(device => device.State == OutcomeState.Applied),
            run.Devices.Count(device => device.State == OutcomeState.Pending)
        );
}
