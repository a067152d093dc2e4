using FleetControl.Domain.Profiles;

namespace FleetControl.Domain.Devices;

/// <summary>The inputs that a list offers for a device.</summary>
internal static class OfferedInputs
{
    /// <summary>The reading in which a device lists the inputs that it has, with spaces between them.</summary>
    public const string FittedReading = "inputs";

    private const int MaxOfOneModel = 64;

    public static IEnumerable<Value> List(Parameter input, DeviceStatus status) =>
        FindFitted(input, status) ?? ListUsual(input.Values);

    /// <returns>Null unless the setting is the input, and the device has listed those that it has.</returns>
    public static IEnumerable<Value>? FindFitted(Parameter setting, DeviceStatus status) =>
        setting.Name == Names.Input && status[FittedReading] is { } fitted
            ? fitted.Text.Split(' ').Select(setting.Values.Parse).OfType<Value>()
            : null;

    /// <summary>Of a protocol's hundreds of codes, only those that the profile has a word for are offered.</summary>
    private static IEnumerable<Value> ListUsual(ValueSet values) =>
        values switch
        {
            Choices { Values.Length: > MaxOfOneModel } codes => codes.Values.Intersect(codes.Aliases.Values),
            Choices choices => choices.Values,
            WholeNumbers range => Enumerable
                .Range(range.Min, Math.Min(range.Max - range.Min + 1, MaxOfOneModel))
                .Select(number => Value.Of(number)),
            _ => [],
        };
}
