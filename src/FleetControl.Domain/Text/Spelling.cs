using System.Text;

namespace FleetControl.Domain.Text;

/// <summary>Makes the ways of writing one name alike: "HDMI 1", "hdmi-1" and "hdmi1".</summary>
internal static class Spelling
{
    /// <summary>The text in lower case and American spelling, without what only parts its words.</summary>
    public static string KeyOf(string text)
    {
        var key = new StringBuilder(text.Length);
        var followsGap = false;
        foreach (var character in text.Trim())
        {
            // A hyphen in front is a minus.
            if (key.Length > 0 && (character is '-' or '_' || char.IsWhiteSpace(character)))
            {
                followsGap = true;
                continue;
            }

            // "3 1" is not 31.
            if (followsGap && char.IsDigit(character) && char.IsDigit(key[^1]))
            {
                key.Append('-');
            }

            key.Append(char.ToLowerInvariant(character));
            followsGap = false;
        }

        return key.Replace("colour", "color").Replace("centre", "center").Replace("grey", "gray").ToString();
    }

    /// <summary>The one name that a text is a spelling of; null if there is none, or it could be several.</summary>
    public static string? Find(string text, IEnumerable<string> names)
    {
        var key = KeyOf(text);
        var matches = names.Where(name => KeyOf(name) == key).Distinct().ToList();
        if (matches is [var only])
        {
            return only;
        }

        return matches.Find(name => name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
    }
}
