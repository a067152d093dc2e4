using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl capture' turns the present settings of devices into a scene.</summary>
internal sealed class CaptureCommand(Terminal terminal)
{
    private readonly Argument<string> _name = new("name") { Description = "The new scene's name." };
    private readonly SelectionOptions _selection = new(defaultSelector: Fleet.All);
    private readonly Option<bool> _print = new("--print")
    {
        Description = "Print the scene instead of adding it to scenes.yaml.",
    };

    public Command Create()
    {
        var command = new ClientCommand("capture", "Read the room as it is now, and save it as a scene.") { _name };
        _selection.AddTo(command);
        command.Add(_print);
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var name = call.Parsed.GetRequiredValue(_name);
        var path = _selection.ApplyTo(ApiPath.Of($"scenes/{name}/capture"), call.Parsed);
        if (call.Parsed.GetValue(_print))
        {
            path = path.WithQuery("save", "false");
        }

        terminal.Error.WriteLine(
            "Reading every setting from the devices. "
                + "On a serial line that takes about 15 s for each device of the chain."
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

        return capture.LeftOut.Count == 0 ? ExitCode.Success : ExitCode.Failure;
    }

    private void Print(CaptureDto capture)
    {
        if (capture.Saved)
        {
            terminal.WriteLine(
                $"Saved {Wording.Count(capture.Devices, "device")} as the scene {capture.Name} in scenes.yaml. "
                    + "It can be recalled at once."
            );
        }
        else
        {
            terminal.WriteLine(capture.Yaml.TrimEnd());
        }

        foreach (var device in capture.LeftOut)
        {
            terminal.Error.WriteLine($"Left out {device.Id}: {device.Reason}");
        }
    }
}
