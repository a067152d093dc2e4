using FleetControl.Domain.Text;

namespace FleetControl.Domain.Health;

/// <summary>One thing that can be wrong with one device or job.</summary>
internal readonly record struct AlertKey(string Subject, AlertKind Kind)
{
    /// <summary>The subject as a message begins with it.</summary>
    public string DescribeSubject() => Kind == AlertKind.Job ? $"The job {Subject}" : Subject;

    /// <summary>The key under which alerts and silences are stored.</summary>
    public override string ToString() => $"{Wording.Word(Kind)}/{Subject.ToLowerInvariant()}";
}
