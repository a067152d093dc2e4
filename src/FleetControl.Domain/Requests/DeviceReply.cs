using System.Text.Json.Serialization;

namespace FleetControl.Domain.Requests;

/// <summary>How a request ended.</summary>
internal abstract record DeviceReply
{
    public static DeviceReply Done { get; } = new Accepted();

    /// <summary>The device took a write or an action.</summary>
    internal sealed record Accepted : DeviceReply;

    /// <summary>The device answered a read.</summary>
    internal sealed record Answered(Value Value) : DeviceReply;

    /// <summary>The device is there, and said no, or something that is not understood.</summary>
    /// <param name="Code">The device's own word for it, such as ER401.</param>
    internal sealed record Refused(RefusalKind Kind, string Code) : DeviceReply;

    /// <summary>A read of several frames gave the line up to a blackout. It says nothing about the device.</summary>
    internal sealed record Postponed : DeviceReply;

    /// <summary>Nothing usable came back.</summary>
    internal sealed record Failed(FailureKind Kind, string Reason) : DeviceReply
    {
        /// <summary>A query that clears a shared line of late answers failed, so the request was not sent.</summary>
        [JsonIgnore]
        public bool WasClearingLine { get; init; }
    }
}

/// <summary>Why a device said no.</summary>
internal enum RefusalKind
{
    /// <summary>It does not take the command in its present state, such as standby.</summary>
    NotNow,

    /// <summary>It does not take this value.</summary>
    BadValue,

    /// <summary>It does not have the command.</summary>
    Unsupported,

    /// <summary>It says that it has failed.</summary>
    Fault,

    /// <summary>
    /// A complete answer came, and its meaning is not clear. The code is the text as it was received.
    /// </summary>
    NotUnderstood,
}

/// <summary>Why an exchange brought no usable reply.</summary>
internal enum FailureKind
{
    /// <summary>The link could not be opened, so nothing was sent.</summary>
    Unreachable,

    /// <summary>The request may or may not have been carried out.</summary>
    NoReply,

    /// <summary>The device refused the login, and counts the attempts.</summary>
    WrongPassword,

    /// <summary>Something answers, but it is not the model in the device list, so it is sent no write.</summary>
    WrongDevice,
}
