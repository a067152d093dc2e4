using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>The steps from nothing to a scheduled show, each with how far it has got.</summary>
public partial class SetupPage
{
    private string DescribeDevices()
    {
        var devices = Queries.Venue.Fleet.Devices;
        if (devices.IsEmpty)
        {
            return "none yet";
        }

        var answering = devices.Count(device => Queries.Describe(device).Online);
        return $"{answering} of {Wording.Count(devices.Length, "device")} answering";
    }

    private string DescribeOpening() =>
        Queries.Venue.FindJob(OpeningHours.OpeningJob) is { Schedule.IsEmpty: false } job
            ? ScheduleWords.Describe(job.Schedule)
            : "none yet";
}
