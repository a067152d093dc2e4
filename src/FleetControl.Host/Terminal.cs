using System.Text.Json;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace FleetControl.Host;

/// <summary>Where a command reads and writes.</summary>
internal sealed class Terminal(TextReader input, TextWriter output, TextWriter error, IAnsiConsole? screen = null)
{
    /// <summary>A file or a pipe has no width, and a wrapped line would break a search in it.</summary>
    private const int PlainWidth = 2000;

    private static readonly JsonSerializerOptions IndentedJson = new(Contracts.Json.Options) { WriteIndented = true };

    public TextReader In { get; } = input;

    public TextWriter Out { get; } = output;

    public TextWriter Error { get; } = error;

    /// <summary>Ctrl+C and the system's stop request are this command's to handle.</summary>
    public bool OwnsProcess { get; init; }

    /// <summary>A person is looking at it, so it can be redrawn.</summary>
    public bool IsLive { get; } = screen?.Profile.Capabilities.Ansi == true;

    public IAnsiConsole Screen { get; } = screen ?? CreatePlainConsole(output);

    public static Terminal OfProcess()
    {
        var screen = Console.IsOutputRedirected ? null : AnsiConsole.Console;
        return new Terminal(Console.In, Console.Out, Console.Error, screen) { OwnsProcess = true };
    }

    public static string ToJson(object value) => JsonSerializer.Serialize(value, IndentedJson);

    public void WriteLine(string text = "") => Out.WriteLine(text);

    public void WriteJson(object value) => Out.WriteLine(ToJson(value));

    public void WriteJsonLine(object value) => Out.WriteLine(JsonSerializer.Serialize(value, Contracts.Json.Options));

    /// <summary>Prints a result: as JSON if that was asked for, and otherwise as its view.</summary>
    public void Report<T>(bool json, T value, Func<T, IRenderable> view)
        where T : notnull
    {
        if (json)
        {
            WriteJson(value);
        }
        else
        {
            Show(view(value));
        }
    }

    public void Show(IRenderable view)
    {
        if (IsLive)
        {
            Screen.Write(view);
            return;
        }

        var rendered = new StringWriter();
        CreatePlainConsole(rendered).Write(view);
        var lines = rendered.ToString().TrimEnd().Split('\n').Select(line => line.TrimEnd());
        Out.WriteLine(string.Join(Out.NewLine, lines));
    }

    private static IAnsiConsole CreatePlainConsole(TextWriter output)
    {
        var settings = new AnsiConsoleSettings
        {
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,
            Out = new AnsiConsoleOutput(output),
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        var console = AnsiConsole.Create(settings);
        console.Profile.Width = PlainWidth;
        return console;
    }
}
