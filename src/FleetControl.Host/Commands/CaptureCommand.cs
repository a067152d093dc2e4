using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl capture' turns the present settings of devices into a scene.</summary>
internal sealed class CaptureCommand(Terminal terminal)
{
    private readonly Argument<string> _name = new("name") { Description = "The new scene's name." };
    private readonly SelectionOptions _selection = new(defaultSelector: Fleet.All);
    private readonly Option<string?> _settings = new("--settings")
    {
        Description =
            "What to take: look (power, input, shutter, test pattern), alignment (lens and geometry), all, "
            + "or names joined by commas. Default: all.",
        HelpName = "SETTINGS",
    };
    private readonly Option<bool> _print = new("--print")
    {
        Description = "Print the scene instead of adding it to scenes.yaml.",
    };

    public Command Create()
    {
        var command = new ClientCommand("capture", "Read the room as it is now, and save it as a scene.") { _name };
        _selection.AddTo(command);
        command.Add(_settings);
        command.Add(_print);
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var name = call.Parsed.GetRequiredValue(_name);
        var settings = call.Parsed.GetValue(_settings);
        var path = _selection
            .ApplyTo(ApiPath.Of($"scenes/{name}/capture"), call.Parsed)
            .WithQuery("settings", settings);
        if (call.Parsed.GetValue(_print))
        {
            path = path.WithQuery("save", "false");
        }

        terminal.Error.WriteLine(
            "Reading the settings from the devices. "
                + "On a serial line that takes up to 15 s for each device of the chain."
        );
        var capture = await call.PostAsync<CaptureDto>(path);
        if (call.WantsJson)
        {
            terminal.WriteJson(capture);
        }
        else
        {
            Print(capture);
        }

        if (settings is null)
        {
            WarnOfAlignment(capture);
        }

        return capture.LeftOut.Count == 0 ? ExitCode.Success : ExitCode.Failure;
    }

    private void WarnOfAlignment(CaptureDto capture)
    {
        var alignment = SettingChoice.Parse([SettingChoice.Alignment], devices: [], new Problems());
        var names = capture.Settings.Where(alignment.Includes).ToList();
        if (names.Count == 0)
        {
            return;
        }

        terminal.Error.WriteLine(
            $"Note: the scene has lens or geometry in it ({string.Join(", ", names)}), "
                + "so recalling it undoes a later alignment. To leave them out, capture with '--settings look'."
        );
    }

    private void Print(CaptureDto capture)
    {
        var taken = $"Settings taken: {string.Join(", ", capture.Settings)}.";
        if (capture.Saved)
        {
            terminal.WriteLine(
                $"Saved {Wording.Count(capture.Devices, "device")} as the scene {capture.Name} in scenes.yaml. "
                    + "It can be recalled at once."
            );
            terminal.WriteLine(taken);
        }
        else
        {
            terminal.WriteLine(capture.Yaml.TrimEnd());
            terminal.Error.WriteLine(taken);
        }

        foreach (var device in capture.LeftOut)
        {
            terminal.Error.WriteLine($"Left out {device.Id}: {device.Reason}");
        }
    }
}
