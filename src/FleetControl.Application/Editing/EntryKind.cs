namespace FleetControl.Application.Editing;

/// <summary>What an entry at the top level of a YAML file is.</summary>
internal enum EntryKind
{
    Scene,
    Job,

    /// <summary>A key of venue.yaml.</summary>
    Setting,
}
