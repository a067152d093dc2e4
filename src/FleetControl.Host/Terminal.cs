using System.Text.Json;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace FleetControl.Host;

/// <summary>Where a command reads and writes.</summary>
internal sealed class Terminal(TextReader input, TextWriter output, TextWriter error, IAnsiConsole? screen = null)
{
    private static readonly JsonSerializerOptions Indented = new(Contracts.Json.Options) { WriteIndented = true };

    public TextReader In { get; } = input;

    public TextWriter Out { get; } = output;

    public TextWriter Error { get; } = error;

    /// <summary>Ctrl+C and the system's stop request are this command's to handle.</summary>
    public bool OwnsProcess { get; init; }

    /// <summary>A person is looking at it, so it can be redrawn.</summary>
    public bool IsLive { get; } = screen?.Profile.Capabilities.Ansi == true;

    public IAnsiConsole Screen { get; } = screen ?? Plain(output);

    public static Terminal OfProcess() =>
        new(Console.In, Console.Out, Console.Error, Console.IsOutputRedirected ? null : AnsiConsole.Console)
        {
            OwnsProcess = true,
        };

    public void Line(string text = "") => Out.WriteLine(text);

    public void Json(object value) => Out.WriteLine(JsonSerializer.Serialize(value, Indented));

    public void JsonLine(object value) => Out.WriteLine(JsonSerializer.Serialize(value, Contracts.Json.Options));

    public void Show(IRenderable view)
    {
        if (IsLive)
        {
            Screen.Write(view);
            return;
        }

        var text = new StringWriter();
        Plain(text).Write(view);
        Out.WriteLine(string.Join(Out.NewLine, text.ToString().TrimEnd().Split('\n').Select(line => line.TrimEnd())));
    }

    /// <summary>A file or a pipe has no width, and a wrapped line would break a search in it.</summary>
    private static IAnsiConsole Plain(TextWriter output)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Interactive = InteractionSupport.No,
                Out = new AnsiConsoleOutput(output),
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = 2000;
        return console;
    }
}
