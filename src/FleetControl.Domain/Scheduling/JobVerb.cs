namespace FleetControl.Domain.Scheduling;

/// <summary>What an operator can ask of a job.</summary>
internal enum JobVerb
{
    Run,
    Cancel,
    Pause,

    /// <summary>Ends a pause, and takes back a skip.</summary>
    Resume,
    Skip,
}
