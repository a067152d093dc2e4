using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols;

/// <summary>A device's way of saying that it has nothing to report, such as a width of zero without a signal.</summary>
internal static class NoValue
{
    /// <summary>On a reading: the code that stands for nothing.</summary>
    public const string Option = "unknown";

    public static DeviceReply.Refused Reply { get; } = new(RefusalKind.NotNow, "no value");

    public static bool IsCodeOf(Parameter parameter, string code) =>
        parameter.Coding.Options.TryGetValue(Option, out var nothing)
        && nothing.Equals(code, StringComparison.OrdinalIgnoreCase);
}
