using FleetControl.Domain.Profiles;

namespace FleetControl.Domain.Requests;

/// <summary>One thing to ask of a device, in no protocol's words.</summary>
internal abstract record DeviceRequest(string Name)
{
    /// <summary>Asks for the value of a setting or a reading.</summary>
    /// <param name="Expected">
    /// What it was last time. Lets a protocol save a second query when nothing has changed.
    /// </param>
    internal sealed record Read(string Name, Value? Expected = null) : DeviceRequest(Name)
    {
        public override string ToString() => $"read {Name}";
    }

    /// <summary>Gives a setting a value.</summary>
    internal sealed record Write(string Name, Value Value) : DeviceRequest(Name)
    {
        public override string ToString() => $"set {Name} to {Value}";
    }

    /// <summary>Wakes a device that is off the network. No protocol sees this request.</summary>
    internal sealed record Wake() : DeviceRequest(Names.Power)
    {
        public override string ToString() => "wake";
    }

    /// <summary>Does an action once.</summary>
    internal sealed record Act(string Name) : DeviceRequest(Name)
    {
        public override string ToString() => $"do {Name}";
    }
}
