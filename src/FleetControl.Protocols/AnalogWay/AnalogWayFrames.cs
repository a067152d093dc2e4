using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols.AnalogWay;

/// <summary>Decides what a line from a unit has to do with the command that was sent.</summary>
/// <param name="sessionLabels">The labels that the driver uses whatever the profile says.</param>
internal sealed class AnalogWayFrames(Profile profile, params string[] sessionLabels)
{
    private readonly string[] _knownLabels = [.. sessionLabels, .. LabelsOf(profile)];

    /// <summary>A command has no line ending, so its echo becomes the beginning of the next line.</summary>
    public string StripEcho(string command, string frame)
    {
        var text = TextCoding.StripNoise(frame).Trim();

        // A label may itself begin with the command's letters, as BRG does with B.
        if (!text.StartsWith(command, StringComparison.Ordinal) || IsKnown(text))
        {
            return frame;
        }

        var rest = text[command.Length..];
        var isWrite = char.IsAsciiDigit(command[0]);
        var isEcho = rest.Length == 0 || isWrite || IsKnown(rest);
        return isEcho ? rest : frame;
    }

    /// <returns>A verdict on the line's text.</returns>
    public FrameVerdict<string> Judge(string command, string label, string frame)
    {
        var line = StripEcho(command, frame);
        var text = TextCoding.StripNoise(line).Trim();
        var hasLabel = AnalogWayLine.IsSameLabel(AnalogWayLine.LabelOf(text), label);
        var parsed = AnalogWayLine.Parse(text);
        if (parsed is not null && (hasLabel || parsed.IsError))
        {
            return new(text, IsCertain: true);
        }

        var isAboutSomethingElse = !hasLabel && IsKnown(text);
        return isAboutSomethingElse ? default : new(TextCoding.FindText(line), IsCertain: false);
    }

    private static IEnumerable<string> LabelsOf(Profile profile)
    {
        var options = profile
            .Parameters.Select(parameter => parameter.Coding.Options)
            .Concat(profile.Actions.Select(action => action.Options));
        return options
            .SelectMany(option => option)
            .Where(option => option.Key is AnalogWayProtocol.LabelOption or AnalogWayProtocol.SetLabelOption)
            .SelectMany(option => option.Value.Split(' '));
    }

    private bool IsKnown(string text) =>
        AnalogWayLine.Parse(text) is { IsError: true }
        || _knownLabels.Contains(AnalogWayLine.LabelOf(text), StringComparer.OrdinalIgnoreCase);
}
