using FleetControl.Domain.Text;
using FleetControl.Venues.Files;
using YamlDotNet.Core;

namespace FleetControl.Venues.Editing;

/// <summary>Makes a YAML text say something else, patch by patch, and reads it again after each.</summary>
internal static class YamlEditor
{
    private const int MaxPatches = 500;

    /// <returns>
    /// Null if the result would not read as <paramref name="wanted"/>, as when an alias loses its anchor.
    /// </returns>
    public static string? Edit(string text, YamlNode.Map wanted) =>
        // A file that is indented with a word processor's spaces is only YAML once those are replaced.
        TryEdit(text, wanted) ?? TryEdit(TextFile.Normalize(text), wanted);

    private static string? TryEdit(string text, YamlNode.Map wanted)
    {
        for (var count = 0; count < MaxPatches; count++)
        {
            var problems = new Problems();
            var root = YamlFile.Parse(TextFile.Normalize(text), fileName: "", problems);
            if (root is not YamlNode.Map present || problems.Count > 0)
            {
                return null;
            }

            if (present.SaysSameAs(wanted))
            {
                return text;
            }

            if (TryPatch(text, present, wanted) is not { } patched)
            {
                return null;
            }

            text = patched;
        }

        return null;
    }

    private static string? TryPatch(string text, YamlNode.Map present, YamlNode.Map wanted)
    {
        try
        {
            return new YamlPatch(text).Apply(YamlSpan.Parse(text), present, wanted);
        }
        catch (Exception failure) when (failure is YamlException or ArgumentException or IndexOutOfRangeException)
        {
            // The text has another shape than its normalized form.
            return null;
        }
    }
}
