namespace FleetControl.Domain.Planning;

/// <summary>Reasons, from outside the model's tables, not to write a setting that differs.</summary>
internal interface IWriteGate
{
    /// <summary>The status of a setting that is not to be written until someone steps in. Null if it may be.</summary>
    SettingStatus? FindVeto(string name);

    /// <summary>Why the write of a setting has to wait. Null if it need not.</summary>
    WriteDelay? FindDelay(string name);
}
