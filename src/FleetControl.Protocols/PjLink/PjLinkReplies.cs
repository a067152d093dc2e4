using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.PjLink;

/// <summary>Parses the body of a PJLink reply.</summary>
internal static class PjLinkReplies
{
    /// <summary>Which part of a reply that holds several facts is wanted.</summary>
    public const string PartOption = "part";

    /// <summary>The query is sent once for each input, with its code.</summary>
    public const string NamesPart = "names";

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

    public static readonly string[] Parts = [HoursPart, ErrorsPart, SignalPart, WidthPart, HeightPart, NamesPart];

    /// <summary>What each digit of an error status is about.</summary>
    private static readonly string[] ErrorSources = ["fan", "lamp", "temperature", "cover", "filter", "other"];

    /// <summary>What stands in a serial number that was never filled in, without its punctuation.</summary>
    private static readonly string[] SerialPlaceholders = ["NA", "NONE", "NULL", "UNKNOWN", "NOTSET", "DEFAULT"];

    public static DeviceReply? ParseError(string body) =>
        body.Trim().ToUpperInvariant() switch
        {
            "ERR1" => new DeviceReply.Refused(RefusalKind.Unsupported, "ERR1"),
            "ERR2" => new DeviceReply.Refused(RefusalKind.BadValue, "ERR2"),
            "ERR3" => new DeviceReply.Refused(RefusalKind.NotNow, "ERR3"),
            "ERR4" => new DeviceReply.Refused(RefusalKind.Fault, "ERR4"),
            "ERR" or ['E', 'R', 'R', >= '0' and <= '9'] => NotUnderstood(body),
            _ => null,
        };

    public static bool IsOk(string body) => body.Trim().Equals("OK", StringComparison.OrdinalIgnoreCase);

    public static DeviceReply? ParseSetReply(string body) => IsOk(body) ? DeviceReply.Done : ParseError(body);

    /// <summary>A value in place of OK may be a line that nobody asked for, with the reply still to come.</summary>
    public static FrameVerdict<DeviceReply> JudgeSetReply(string command, string body)
    {
        if (ParseSetReply(body) is { } reply)
        {
            return new(reply, IsCertain: true);
        }

        var isNewValue = body.Trim().Equals(PjLinkLine.BodyOf(command), StringComparison.OrdinalIgnoreCase);
        return new(isNewValue ? DeviceReply.Done : NotUnderstood(body), IsCertain: false);
    }

    public static FrameVerdict<DeviceReply> JudgeQueryReply(Parameter parameter, string body)
    {
        if (ParseError(body) is { } error)
        {
            return new(error, IsCertain: true);
        }

        if (Decode(parameter, body) is { } value)
        {
            return new(new DeviceReply.Answered(value), IsCertain: true);
        }

        if (SaysNothingToReport(parameter, body.Trim()))
        {
            return new(NoValue.Reply, IsCertain: true);
        }

        // OK may answer an earlier write.
        return new(NotUnderstood(body), IsCertain: !IsOk(body));
    }

    /// <summary>Any text but an error is an answer, an empty one too.</summary>
    public static FrameVerdict<DeviceReply> JudgeText(string body) =>
        new(
            ParseError(body) ?? new DeviceReply.Answered(Value.Word(TextCoding.ToReadable(body))),
            IsCertain: !IsOk(body)
        );

    /// <summary>The first digit counts, as in "2.00". Without one, Class 1 is what every device speaks.</summary>
    public static FrameVerdict<DeviceReply> JudgeClassReply(string body)
    {
        var speaksClass2 = body.FirstOrDefault(c => c is >= '1' and <= '9') >= '2';
        var answer = new DeviceReply.Answered(Value.Of(speaksClass2 ? 2 : 1));
        return new(ParseError(body) ?? answer, IsCertain: true);
    }

    /// <returns>Null if the body holds no value, be it odd or a placeholder.</returns>
    public static Value? Decode(Parameter parameter, string body) =>
        PartOf(parameter) switch
        {
            NamesPart => null,
            HoursPart => DecodeLampHours(body),
            ErrorsPart => DecodeErrorStatus(body.Trim()),
            SignalPart => DecodeSignal(body.Trim()),
            WidthPart => ToSizeValue(ParseResolution(body)?.Width),
            HeightPart => ToSizeValue(ParseResolution(body)?.Height),
            _ => IsPlaceholder(parameter, body) ? null : TextCoding.Decode(parameter, body),
        };

    public static string? PartOf(Parameter parameter) => parameter.Coding.Options.GetValueOrDefault(PartOption);

    private static DeviceReply.Refused NotUnderstood(string body) =>
        new(RefusalKind.NotUnderstood, TextCoding.ToReadable(body));

    /// <summary>The specification lets a text be empty, and gives no size for an absent or unknown signal.</summary>
    private static bool SaysNothingToReport(Parameter parameter, string body) =>
        PartOf(parameter) switch
        {
            WidthPart or HeightPart => DecodeSignal(body) is not null,
            null => body.Length == 0 && parameter.Values is Measured { IsText: true },
            _ => false,
        };

    private static bool IsPlaceholder(Parameter parameter, string body)
    {
        var text = TextCoding.ToReadable(body);
        var significant = string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();

        // No number in PJLink is negative.
        if (significant.Length == 0 || TextCoding.ParseInteger(text) < 0)
        {
            return true;
        }

        if (parameter.Name == Names.Input)
        {
            return significant.All(c => c == '0');
        }

        if (parameter.Name != Names.SerialNumber)
        {
            return false;
        }

        var isFiller = significant[0] is '0' or '9' or 'F' or 'X' && significant.All(c => c == significant[0]);
        return isFiller || SerialPlaceholders.Contains(significant);
    }

    /// <summary>The body holds pairs of hours and a lit flag. The most worn lamp is the one that matters.</summary>
    private static Value? DecodeLampHours(string body)
    {
        var words = body.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var hoursOfEachLamp = words.Where((_, index) => int.IsEvenInteger(index));
        return hoursOfEachLamp.Max(TextCoding.ParseInteger) is { } hours and >= 0 ? Value.Of(hours) : null;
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

        if (body == UnknownSignal || resolution is { Width: > 0, Height: > 0 })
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
