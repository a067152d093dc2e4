using Akka.Actor;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Health;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Runs;

namespace FleetControl.Actors.View;

/// <summary>Copies what the actors publish into the read model.</summary>
internal sealed class ViewUpdaterActor : ReceiveActor
{
    public ViewUpdaterActor(FleetView view)
    {
        Receive<StatusPublished>(published => view.Show(published.Status, published.IsNews));
        Receive<RunPublished>(published => view.Show(published.Run));
        Receive<JobPublished>(published => view.Show(published.Status));
        Receive<AlertsPublished>(published => view.Show(published.State, published.Changed));
    }
}
