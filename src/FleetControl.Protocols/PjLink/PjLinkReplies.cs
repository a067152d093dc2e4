using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.PjLink;

/// <summary>Parses the body of a PJLink reply. Null says that the body is no reply to this request.</summary>
internal static class PjLinkReplies
{
    /// <summary>Which part of a reply that holds several facts is wanted.</summary>
    public const string PartOption = "part";

    private const string HoursPart = "hours";
    private const string ErrorsPart = "errors";
    private const string SignalPart = "signal";
    private const string WidthPart = "width";
    private const string HeightPart = "height";

    private const string NoSignal = "-";
    private const string UnknownSignal = "*";

    private const char StatusOk = '0';
    private const char StatusWarning = '1';
    private const char StatusError = '2';

    public static readonly string[] Parts = [HoursPart, ErrorsPart, SignalPart, WidthPart, HeightPart];

    /// <summary>What each digit of an error status is about.</summary>
    private static readonly string[] ErrorSources = ["fan", "lamp", "temperature", "cover", "filter", "other"];

    public static DeviceReply? ParseError(string body) =>
        body.Trim().ToUpperInvariant() switch
        {
            "ERR1" => new DeviceReply.Refused(RefusalKind.Unsupported, "ERR1"),
            "ERR2" => new DeviceReply.Refused(RefusalKind.BadValue, "ERR2"),
            "ERR3" => new DeviceReply.Refused(RefusalKind.NotNow, "ERR3"),
            "ERR4" => new DeviceReply.Refused(RefusalKind.NotNow, "ERR4, a fault in the device"),
            _ => null,
        };

    public static DeviceReply? ParseSetReply(string body) => IsOk(body) ? DeviceReply.Done : ParseError(body);

    public static DeviceReply? ParseQueryReply(Parameter parameter, string body)
    {
        if (ParseError(body) is { } error)
        {
            return error;
        }

        if (Decode(parameter, body) is { } value)
        {
            return new DeviceReply.Answered(value);
        }

        if (IsOk(body))
        {
            // This answers an earlier write.
            return null;
        }

        // The line names its command, so an odd body is this reading's problem, and must not look like a dead device.
        return new DeviceReply.Refused(RefusalKind.NotNow, $"it answered {Wording.Quote(body)}");
    }

    public static Value? Decode(Parameter parameter, string body) =>
        parameter.Coding.Options.GetValueOrDefault(PartOption) switch
        {
            HoursPart => DecodeLampHours(body),
            ErrorsPart => DecodeErrorStatus(body.Trim()),
            SignalPart => DecodeSignal(body.Trim()),
            WidthPart => ToSizeValue(ParseResolution(body)?.Width),
            HeightPart => ToSizeValue(ParseResolution(body)?.Height),
            _ => TextCoding.Decode(parameter, body),
        };

    private static bool IsOk(string body) => body.Trim().Equals("OK", StringComparison.OrdinalIgnoreCase);

    /// <summary>The body holds pairs of hours and a lit flag. The most worn lamp is the one that matters.</summary>
    private static Value? DecodeLampHours(string body)
    {
        var words = body.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var hoursOfEachLamp = words.Where((_, index) => int.IsEvenInteger(index));
        return hoursOfEachLamp.Max(TextCoding.ParseInteger) is { } hours ? Value.Of(hours) : null;
    }

    private static Value? DecodeErrorStatus(string digits)
    {
        if (digits.Length != ErrorSources.Length || digits.Any(digit => digit is < StatusOk or > StatusError))
        {
            return null;
        }

        var faults = new List<string>();
        for (var index = 0; index < digits.Length; index++)
        {
            if (digits[index] != StatusOk)
            {
                var severity = digits[index] == StatusWarning ? "warning" : "error";
                faults.Add($"{ErrorSources[index]} {severity}");
            }
        }

        return Value.Word(faults.Count == 0 ? Names.NoFault : string.Join(", ", faults));
    }

    private static Value? DecodeSignal(string body)
    {
        var resolution = ParseResolution(body);
        if (body == NoSignal || resolution is { Width: 0, Height: 0 })
        {
            return Value.Absent;
        }

        if (body == UnknownSignal || resolution is not null)
        {
            return Value.Present;
        }

        return null;
    }

    private static Value? ToSizeValue(int? pixels) => pixels is > 0 ? Value.Of(pixels.Value) : null;

    /// <summary>Parses a body such as <c>1920x1080</c>.</summary>
    private static Resolution? ParseResolution(string body)
    {
        if (body.Trim().ToLowerInvariant().Split('x') is not [var widthText, var heightText])
        {
            return null;
        }

        if (
            TextCoding.ParseInteger(widthText) is not { } width
            || TextCoding.ParseInteger(heightText) is not { } height
        )
        {
            return null;
        }

        return new Resolution(width, height);
    }

    /// <summary>The size of the input signal, in pixels.</summary>
    private readonly record struct Resolution(int Width, int Height);
}
