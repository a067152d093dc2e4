using FleetControl.Domain.Scheduling;
using FleetControl.Tests.Domain.Jobs;

namespace FleetControl.Tests.Domain.Scheduling;

/// <summary>Which devices a run that an outage interrupted is about to power off.</summary>
public sealed class ImminentPowerOffTests
{
    private const string ReadBefore = nameof(JobPhase.ReadBefore);
    private const string Begin = nameof(JobPhase.Begin);
    private const string Await = nameof(JobPhase.Await);

    [Theory]
    [InlineData("{ set: { shutter: closed } }, { wait: 1m }, { set: { power: off } }", 0, ReadBefore, "foyer hall")]
    [InlineData("{ set: { shutter: closed } }, { set: { power: off } }", 1, ReadBefore, "foyer hall")]
    [InlineData("{ set: { shutter: closed } }, { set: { power: off } }", 1, Begin, "foyer hall")]
    [InlineData("{ set: { shutter: closed } }, { set: { power: off } }", 1, Await, "")]
    [InlineData("{ set: { shutter: closed } }, { wait: 1h }, { set: { power: off } }", 0, ReadBefore, "")]
    [InlineData("{ wait: 1h }, { set: { power: off } }", 0, Await, "foyer hall")]
    [InlineData("{ until: { shutter: closed }, timeout: 4h }, { set: { power: off } }", 0, ReadBefore, "")]
    [InlineData("{ set: { power: off } }, { wait: 20m }, { set: { power: on } }", 0, ReadBefore, "hall", "batch: 1, ")]
    [InlineData("{ select: hall, set: { power: on } }, { set: { power: off } }", 0, ReadBefore, "foyer")]
    public void Lamps_are_spared_only_where_a_power_off_is_all_that_is_coming(
        string steps,
        int step,
        string phase,
        string expectedDevices,
        string batch = ""
    )
    {
        var venue = JobVenue.Read($"job: {{ select: all, {batch}steps: [ {steps} ] }}");
        var cursor = new JobCursor(0, step, Enum.Parse<JobPhase>(phase))
        {
            Deadline = JobVenue.At("2027-01-05T18:00:00Z"),
        };
        var run = SchedulerState.Empty.CreateRun(venue.Jobs[0], "test", default) with { Cursor = cursor };

        var devices = new ImminentPowerOff(run, venue, JobVenue.At("2027-01-06T07:00:00Z")).Devices;

        Assert.Equal(expectedDevices, string.Join(' ', devices.Order(StringComparer.Ordinal)));
    }
}
