using System.Text.RegularExpressions;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.PjLink;

/// <summary>One line from a device, such as <c>%1POWR=1</c>.</summary>
internal sealed partial record PjLinkLine(char Class, string Name, string Body)
{
    public static PjLinkLine? Parse(string line) =>
        Head().EnumerateMatches(line) is var heads && heads.MoveNext() && heads.Current.Index is var at
            ? new PjLinkLine(line[at + 1], line.Substring(at + 2, 4).ToUpperInvariant(), line[(at + 7)..])
            : null;

    public static string NameOf(string command) => command[2..6];

    [GeneratedRegex("%[12][A-Za-z0-9]{4}=")]
    private static partial Regex Head();
}

/// <summary>What the body of a reply means. Null says that it is no reply to this request.</summary>
internal static class PjLinkReplies
{
    /// <summary>Which part of a reply that holds several facts is wanted.</summary>
    public const string PartOption = "part";

    public static readonly string[] Parts = ["hours", "errors", "signal", "width", "height"];

    private static readonly string[] ErrorSources = ["fan", "lamp", "temperature", "cover", "filter", "other"];

    public static DeviceReply? Error(string body) =>
        body.Trim().ToUpperInvariant() switch
        {
            "ERR1" => new DeviceReply.Refused(RefusalKind.Unsupported, "ERR1"),
            "ERR2" => new DeviceReply.Refused(RefusalKind.BadValue, "ERR2"),
            "ERR3" => new DeviceReply.Refused(RefusalKind.NotNow, "ERR3"),
            "ERR4" => new DeviceReply.Refused(RefusalKind.NotNow, "ERR4, a fault in the device"),
            _ => null,
        };

    public static DeviceReply? ToSet(string body) =>
        Error(body) ?? (body.Trim().Equals("OK", StringComparison.OrdinalIgnoreCase) ? DeviceReply.Done : null);

    /// <summary>The line names its command, so an odd body is this reading's problem, and must not look like a dead device.</summary>
    public static DeviceReply? ToQuery(Parameter parameter, string body) =>
        Error(body)
        ?? (
            Decode(parameter, body) is { } value ? new DeviceReply.Answered(value)
            : ToSet(body) is null ? new DeviceReply.Refused(RefusalKind.NotNow, $"it answered {Wording.Quote(body)}")
            : null
        );

    public static Value? Decode(Parameter parameter, string body)
    {
        var part = parameter.Coding.Options.GetValueOrDefault(PartOption);
        int?[] size = part is null ? [] : [.. body.Trim().ToLowerInvariant().Split('x').Select(TextCoding.Integer)];
        return part switch
        {
            // Pairs of hours and a lit flag. The most worn lamp is the one that matters.
            "hours" => Number(
                body.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Where((_, index) => index % 2 == 0)
                    .Max(TextCoding.Integer)
            ),
            "errors" => Errors(body.Trim()),
            "signal" => body.Trim() == "-" || size is [0, 0] ? Value.Absent
            : body.Trim() == "*" || size is [not null, not null] ? Value.Present
            : null,
            "width" => Number(size is [> 0 and var width, not null] ? width : null),
            "height" => Number(size is [not null, > 0 and var height] ? height : null),
            _ => TextCoding.Decode(parameter, body),
        };
    }

    private static Value? Number(int? number) => number is null ? null : Value.Of(number.Value);

    private static Value? Errors(string digits) =>
        digits.Length != ErrorSources.Length || digits.Any(digit => digit is < '0' or > '2')
            ? null
            : Value.Word(
                string.Join(
                    ", ",
                    ErrorSources
                        .Zip(digits)
                        .Where(source => source.Second != '0')
                        .Select(source => $"{source.First} {(source.Second == '1' ? "warning" : "error")}")
                        .DefaultIfEmpty(Names.NoFault)
                )
            );
}
