namespace FleetControl.Actors.View;

/// <summary>The parts of the <see cref="FleetView"/> that can change.</summary>
internal enum TopicKind
{
    Device,
    Run,
    Job,
    Alerts,
    Venue,
}

/// <summary>Something in the <see cref="FleetView"/> that has changed.</summary>
/// <param name="Id">Which device, run or job. Empty for the alerts and the venue.</param>
internal readonly record struct Topic(TopicKind Kind, string Id);
