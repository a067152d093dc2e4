using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

internal static class CaptureCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("name") { Description = "The new scene's name." };
        var (selector, except) = (Options.Selector(Fleet.All), Options.Except());
        var print = new Option<bool>("--print")
        {
            Description = "Print the scene instead of adding it to scenes.yaml.",
        };
        return new ClientCommand("capture", "Read the room as it is now, and save it as a scene.")
        {
            name,
            selector,
            except,
            print,
        }.Does(terminal, async call =>
        {
            var route = ApiPath
                .Of($"scenes/{call.Parsed.GetRequiredValue(name)}/capture")
                .With("select", call.Parsed.GetRequiredValue(selector))
                .With("except", call.Parsed.GetValue(except))
                .With("save", call.Parsed.GetValue(print) ? "false" : null);
            terminal.Error.WriteLine(
                "Reading every setting from the devices. On a serial line that takes about 15 s for each device of the chain."
            );
            var capture = await call.Server.SendAsync<CaptureDto>(HttpMethod.Post, route, call.Cancellation);
            if (call.Json)
            {
                terminal.Json(capture);
            }
            else
            {
                terminal.Line(
                    capture.Saved
                        ? $"Saved {Wording.Count(capture.Devices, "device")} as the scene {capture.Name} in scenes.yaml. It can be recalled at once."
                        : capture.Yaml.TrimEnd()
                );
                capture
                    .LeftOut.ToList()
                    .ForEach(device => terminal.Error.WriteLine($"Left out {device.Id}: {device.Reason}"));
            }

            return capture.LeftOut.Count == 0 ? ExitCode.Done : ExitCode.FellShort;
        });
    }
}
