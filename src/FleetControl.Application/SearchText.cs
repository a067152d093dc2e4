using System.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Application;

/// <summary>Text as a search compares it: without case, accents, spaces or hyphens.</summary>
internal static class SearchText
{
    public static string Fold(string text)
    {
        var letters = Ascii.IsValid(text) ? text : AccentComposer.RemoveAccents(text);
        var folded = new StringBuilder(letters.Length);
        foreach (var character in letters.ToLowerInvariant())
        {
            if (!char.IsWhiteSpace(character) && character is not ('-' or '_'))
            {
                folded.Append(ToPlainLetters(character));
            }
        }

        return folded.ToString();
    }

    /// <summary>Unicode does not take these apart into a letter and a mark.</summary>
    private static string ToPlainLetters(char letter) =>
        letter switch
        {
            'ß' => "ss",
            'æ' => "ae",
            'œ' => "oe",
            'ø' => "o",
            'ł' => "l",
            'đ' or 'ð' => "d",
            'ħ' => "h",
            'ı' => "i",
            'ς' => "σ",
            '’' => "'",
            _ => letter.ToString(),
        };
}
