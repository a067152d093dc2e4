namespace FleetControl.Domain.Requests;

/// <summary>One thing to ask of a device, in no protocol's words.</summary>
internal abstract record DeviceRequest(string Name)
{
    /// <param name="Expected">What it was last time. Lets a protocol save a second query when nothing has changed.</param>
    internal sealed record Read(string Name, Value? Expected = null) : DeviceRequest(Name)
    {
        public override string ToString() => $"read {Name}";
    }

    internal sealed record Write(string Name, Value Value) : DeviceRequest(Name)
    {
        public override string ToString() => $"set {Name} to {Value}";
    }

    internal sealed record Act(string Name) : DeviceRequest(Name)
    {
        public override string ToString() => $"do {Name}";
    }
}

/// <summary>Who goes first on a line.</summary>
internal enum Priority
{
    Blackout,
    Operator,
    Verify,
    Replay,
    Poll,
}

internal sealed record PrioritizedRequest(DeviceRequest Request, Priority Priority);
