using FleetControl.Domain.Text;

namespace FleetControl.Domain.Health;

/// <summary>One thing that can be wrong with one device, one job, one node or the venue.</summary>
internal readonly record struct AlertKey(string Subject, AlertKind Kind)
{
    /// <summary>The one alert about the venue's files.</summary>
    public static AlertKey Venue { get; } = new("venue", AlertKind.Venue);

    /// <summary>The subject as a message begins with it.</summary>
    public string DescribeSubject() =>
        Kind switch
        {
            AlertKind.Job => $"The job {Subject}",
            AlertKind.Venue => $"The {Subject}",

            AlertKind.Node => $"The node {Subject}",
            _ => Subject,
        };

    /// <summary>The key under which alerts and silences are stored.</summary>
    public override string ToString() => $"{Wording.Word(Kind)}/{Subject.ToLowerInvariant()}";
}
