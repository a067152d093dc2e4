using System.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Tests.Venues;

/// <summary>The program's own composing of accents, against the ICU that the tests run with.</summary>
public sealed class AccentComposerTests
{
    [Fact]
    public void Every_letter_that_can_be_split_is_composed_as_ICU_does()
    {
        var syllables = Enumerable.Range(0xAC00, 11_172);
        var letters = new AccentTable().Parts.Keys.Concat(syllables).Select(char.ConvertFromUtf32);
        var texts = letters.SelectMany(letter =>
            new[] { letter, letter.Normalize(NormalizationForm.FormD), $"{letter}\u0301\u0323x" }
        );

        Assert.DoesNotContain(texts, text => AccentComposer.Compose(text) != text.Normalize());
    }
}
