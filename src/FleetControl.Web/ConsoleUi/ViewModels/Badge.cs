using FleetControl.Domain.Text;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>A state as the console shows it: a word, and the CSS class that gives it a shape and a colour.</summary>
internal readonly record struct Badge(string CssClass, string Text)
{
    /// <summary>For a state whose word is also its CSS class.</summary>
    public static Badge Of<T>(T state)
        where T : struct, Enum
    {
        var word = Wording.Word(state);
        return new Badge(word, word);
    }

    /// <summary>For a state that its reason may give a plainer word.</summary>
    public static Badge Of<T>(T state, string? reason)
        where T : struct, Enum => new(Wording.Word(state), ScreenWords.StateOf(state, reason));
}
