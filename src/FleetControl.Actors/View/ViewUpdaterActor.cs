using Akka.Actor;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Health;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Runs;

namespace FleetControl.Actors.View;

/// <summary>Copies what the actors publish into the read model.</summary>
internal sealed class ViewUpdaterActor : ReceiveActor
{
    private readonly FleetView _view;

    public ViewUpdaterActor(FleetView view)
    {
        _view = view;

        Receive<StatusPublished>(OnStatusPublished);
        Receive<RunPublished>(OnRunPublished);
        Receive<JobPublished>(OnJobPublished);
        Receive<AlertsPublished>(OnAlertsPublished);
    }

    private void OnStatusPublished(StatusPublished published) => _view.Show(published.Status, published.IsNews);

    private void OnRunPublished(RunPublished published) => _view.Show(published.Run);

    private void OnJobPublished(JobPublished published) => _view.Show(published.Status);

    private void OnAlertsPublished(AlertsPublished published) => _view.Show(published.State, published.Changed);
}
