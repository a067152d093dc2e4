using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.PlainText;

/// <summary>Checks that every query and command of a profile has an answer that can be recognized.</summary>
internal sealed class EntryChecker(Profile profile, TextFraming framing)
{
    private const string AckCure = "Add the device's answer, as in 'ack: OK', or 'ack: none' if it gives none.";

    private static readonly TimeSpan MinWriteTimeout = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan MaxWriteTimeout = TimeSpan.FromMinutes(1);

    public IEnumerable<KeyFault> FindFaults() =>
        [.. profile.Parameters.SelectMany(Check), .. profile.Actions.SelectMany(Check), .. CheckProbe()];

    private static IEnumerable<KeyFault> CheckTimeout(
        ImmutableArray<string> path,
        ImmutableDictionary<string, string> options,
        TextEntry entry
    )
    {
        var isInRange = entry.WriteTimeout >= MinWriteTimeout && entry.WriteTimeout <= MaxWriteTimeout;
        if (options.TryGetValue(TextKeys.Takes, out var text) && !isInRange)
        {
            yield return new KeyFault(
                [.. path, TextKeys.Takes],
                $"takes cannot be {Wording.Quote(text)}. Give a time with its unit, "
                    + $"from {Durations.Format(MinWriteTimeout)} to {Durations.Format(MaxWriteTimeout)}."
            );
        }
    }

    private static string? FindFaultOfAssumption(Parameter parameter, TextEntry entry, string text)
    {
        if (parameter.Write is not null || entry.Announcements.IsEmpty)
        {
            return "'assume' is for a reading that the device only announces. Remove it, or list those in 'unasked'.";
        }

        return entry.Assumed is null
            ? $"assume cannot be {Wording.Quote(text)}. {parameter.Values.SuggestCorrection(text)}"
            : null;
    }

    private IEnumerable<KeyFault> Check(Parameter parameter)
    {
        var path = EntryPaths.Of(parameter);
        var entry = new TextEntry(parameter, profile, framing);
        var name = Wording.Quote(parameter.Name);
        if (parameter.Read is not null && entry.Replies.IsEmpty)
        {
            yield return new KeyFault(
                path,
                $"{name} has a query and no 'reply'. Add the device's answer, as in 'reply: \"POWER={{}}\"'."
            );
        }
        else if (parameter.Write is not null && entry is { Acks.IsEmpty: true, IsSilent: false })
        {
            yield return new KeyFault(path, $"{name} has no 'ack'. {AckCure}");
        }

        var hasAssumption = parameter.Coding.Options.TryGetValue(TextKeys.Assume, out var assumption);
        if (hasAssumption && FindFaultOfAssumption(parameter, entry, assumption!) is { } fault)
        {
            yield return new KeyFault([.. path, TextKeys.Assume], fault);
        }

        foreach (var timeoutFault in CheckTimeout(path, parameter.Coding.Options, entry))
        {
            yield return timeoutFault;
        }
    }

    private IEnumerable<KeyFault> Check(DeviceAction action)
    {
        var path = EntryPaths.Of(action);
        var entry = new TextEntry(action, profile, framing);
        var faults = CheckTimeout(path, action.Options, entry);
        if (entry.IsSilent || (!entry.Acks.IsEmpty && !entry.Acks.Any(ack => ack.FitsAnything)))
        {
            return faults;
        }

        return faults.Append(
            new KeyFault(path, $"{Wording.Quote(action.Name)} has no 'ack' with fixed text. {AckCure}")
        );
    }

    private IEnumerable<KeyFault> CheckProbe()
    {
        if (!profile.Options.TryGetValue(TextKeys.Probe, out var name))
        {
            yield break;
        }

        if (profile.Find(name.ToLowerInvariant()) is not { Read: not null } parameter)
        {
            var names = profile.Parameters.Where(one => one.Read is not null).Select(one => one.Name);
            yield return new KeyFault(
                [TextKeys.Probe],
                $"probe cannot be {Wording.Quote(name)}: it names an entry with a query. {Wording.Suggest(name, names)}"
            );
        }
        else if (new TextEntry(parameter, profile, framing).Replies.Any(reply => reply.FitsAnything))
        {
            yield return new KeyFault(
                [TextKeys.Probe],
                $"Any device could give the reply of {Wording.Quote(name)}. Probe an entry whose reply has fixed text."
            );
        }
    }
}
