using System.Text;
using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Verification;

/// <summary>
/// Makes a conversation fit to share. A private text is replaced in the bytes and in their meaning alike, so that it
/// still replays. Where that cannot be done, the query's bytes are withheld.
/// </summary>
internal sealed partial class ConversationRedactor
{
    public const string Mask = "REDACTED";

    /// <summary>A shorter text is found in answers by chance, so it is replaced only in its own.</summary>
    private const int MinSecretLength = 4;

    /// <summary>Any other reading that is free text is taken to be private.</summary>
    private static readonly string[] PublicTexts =
    [
        Names.Diagnosis,
        "inputs",
        "maker",
        "product",
        "model",
        "firmware",
        "scan",
    ];

    private static readonly string[] PrivateWords = ["serial", "mac", "ip", "address", "host", "password", "pin"];

    private readonly DeviceSpec _device;
    private readonly IReadOnlyList<QueryResult> _results;
    private readonly List<string> _secrets;

    /// <param name="knownSerial">The serial number that was read before, in case its query fails now.</param>
    public ConversationRedactor(DeviceSpec device, IReadOnlyList<QueryResult> results, string? knownSerial = null)
    {
        _device = device;
        _results = results;
        var host = (device.Link as LinkAddress.Network)?.Host;
        string?[] known = [knownSerial, host, device.User, device.Password?.GetPlainText()];
        _secrets =
        [
            .. results
                .Where(IsPrivate)
                .Select(result => result.GetVerdict() == Verdict.Odd ? result.GetRawText() : result.Value?.Text)
                .Concat(known)
                .OfType<string>()
                .Where(secret => secret.Length >= MinSecretLength)
                .SelectMany(secret => new[] { secret, ToWireText(secret) })
                .OrderByDescending(secret => secret.Length),
        ];
    }

    public SavedConversation Redact(ConversationSource source) =>
        new(
            SavedConversation.CurrentFormat,
            source,
            [.. _device.Profile.Lineage.Distinct()],
            (_device.Link as LinkAddress.Network)?.Scheme ?? SavedConversation.SerialScheme,
            _device.Address,
            _results.Select(result => RedactGreeting(result.Wire.Greeting)).FirstOrDefault(text => text.Length > 0)
                ?? "",
            [.. _results.Select(RedactQuery)]
        );

    private static string ToWireText(string text) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    /// <summary>Only the line that offers a login is kept, and not a banner around it.</summary>
    private static string RedactGreeting(string greeting)
    {
        if (LoginOffer().Matches(greeting).LastOrDefault() is not { } offer)
        {
            return "";
        }

        var challenge = new string('0', offer.Groups["challenge"].Length);
        return $"{offer.Groups["offer"].Value} {challenge}".TrimEnd() + "\r";
    }

    private static SavedQuery Withhold(SavedQuery query) => query with { Value = null, Turns = [], Withheld = true };

    /// <summary>The value is the last thing in its answer, and may also occur in the header by chance.</summary>
    private static SavedQuery MaskOwnValue(SavedQuery query)
    {
        var text = ToWireText(query.Value!);
        var answer = query.Turns.LastOrDefault();
        var start = answer?.Received.LastIndexOf(text, StringComparison.Ordinal) ?? -1;
        if (answer is null || start < 0)
        {
            return Withhold(query);
        }

        var masked = answer with { Received = answer.Received.Remove(start, text.Length).Insert(start, Mask) };
        return query with { Value = Mask, Turns = query.Turns.Replace(answer, masked) };
    }

    /// <summary>Each label is the answer to a query that ends with its input's code.</summary>
    private static SavedQuery MaskLabels(SavedQuery query)
    {
        var inputs = LabelsReading.Split(query.Value!).ToList();
        var turns = query.Turns;
        foreach (var (code, label) in inputs)
        {
            var text = ToWireText(label);
            var answer = turns.LastOrDefault(turn => turn.Sent.TrimEnd().EndsWith(code, StringComparison.Ordinal));
            var start = answer?.Received.LastIndexOf(text, StringComparison.Ordinal) ?? -1;
            if (answer is null || start < 0)
            {
                return Withhold(query);
            }

            turns = turns.Replace(
                answer,
                answer with
                {
                    Received = answer.Received.Remove(start, text.Length).Insert(start, Mask),
                }
            );
        }

        return query with
        {
            Value = LabelsReading.Format(inputs.Select(input => (input.Code, Mask))).Text,
            Turns = turns,
        };
    }

    [GeneratedRegex(@"(?<offer>[A-Za-z]+ +\d)(?: +(?<challenge>[!-~]+))?[ \0]*[\r\n]")]
    private static partial Regex LoginOffer();

    [GeneratedRegex("[A-Za-z]+ +[12] +[0-9a-fA-F]{8,}")]
    private static partial Regex Challenge();

    /// <summary>IPv4, and hexadecimal groups as in IPv6 and MAC addresses.</summary>
    [GeneratedRegex(
        @"\d{1,3}(\.\d{1,3}){3}|([0-9a-f]{1,4}:)+(:[0-9a-f]{1,4})+|([0-9a-f]{1,4}[:-]){5,}[0-9a-f]{1,4}",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NetworkAddress();

    private bool IsText(QueryResult result) => _device.Profile[result.Name].Values is Measured { IsText: true };

    private bool IsPrivate(QueryResult result) =>
        IsText(result) ? !PublicTexts.Contains(result.Name) : result.Name.Split('-').Any(PrivateWords.Contains);

    private SavedQuery RedactQuery(QueryResult result)
    {
        var turns = result
            .Wire.Turns.Where(turn => !Challenge().IsMatch(turn.Received))
            .Select(turn => turn with { Received = Digests.Remove(turn.Received) });
        var command = _device.Profile[result.Name].Read!.Text;
        var query = new SavedQuery(result.Name, command, result.GetVerdict(), result.Value?.Text, [.. turns]);
        if (result.Wire.IsCutShort || MustWithhold(result, query))
        {
            return Withhold(query);
        }

        var unmaskedTurns = query.Turns;
        if (IsPrivate(result) && query.Value is { Length: > 0 })
        {
            query = result.Name == LabelsReading.Name ? MaskLabels(query) : MaskOwnValue(query);
        }

        var masked = query with
        {
            Value = query.Value is null ? null : MaskSecrets(query.Value),
            Turns = [.. query.Turns.Select(turn => turn with { Received = MaskSecrets(turn.Received) })],
        };

        // A mask that the value does not show has changed bytes whose meaning is not known here.
        var keepsMeaning = masked.Turns.SequenceEqual(query.Turns) || (IsText(result) && masked.Value != query.Value);
        var breaksFrame = masked.Turns.Except(unmaskedTurns).Any(IsBinary);
        return keepsMeaning && !breaksFrame ? masked : Withhold(query);
    }

    /// <summary>A binary frame has a length and a checksum, which a mask would no longer fit.</summary>
    private static bool IsBinary(WireTurn turn) => turn.Sent.Contains('\0', StringComparison.Ordinal);

    private bool MustWithhold(QueryResult result, SavedQuery query)
    {
        var hasLostAnswer = query.Turns.IsEmpty && !result.Wire.Turns.IsEmpty;
        if (hasLostAnswer || (query.Value is { } value && Digests.Remove(value) != value))
        {
            return true;
        }

        var isUnmaskable = query.Verdict == Verdict.Odd || (query.Value is not null && !IsText(result));
        return IsPrivate(result) && isUnmaskable;
    }

    private string MaskSecrets(string text)
    {
        text = NetworkAddress().Replace(text, Mask);
        foreach (var secret in _secrets)
        {
            text = text.Replace(secret, Mask, StringComparison.OrdinalIgnoreCase);
        }

        return text;
    }
}
