using FleetControl.Application;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;

namespace FleetControl.ShowControl.Osc;

/// <summary>What each OSC address means.</summary>
internal sealed class OscCues(FleetCommands commands, JobOperations jobs)
{
    /// <returns>Null for a button's release.</returns>
    /// <exception cref="InputException">The message is no cue, or names what the venue does not have.</exception>
    public async Task<Run?> RunAsync(OscMessage message, Caller by)
    {
        switch (message.Address.Split('/'))
        {
            case ["", "fleet", "scene" or "job", _] when IsButtonRelease(message):
                return null;
            case ["", "fleet", "scene", var scene]:
                return await commands.RecallAsync(scene, by);
            case ["", "fleet", "job", var job]:
                return await jobs.RunAsync(job, by);
            case ["", "fleet", "set", var selector, var setting] when message.Arguments is [{ } value]:
                return await commands.SetAsync(Selection.Parse(selector), [new(setting, value)], by);
            case ["", "fleet", "set", var selector] when message.Arguments is [{ } words]:
                return await commands.SetAsync(Selection.Parse(selector), commands.ParseSettings(words), by);
            default:
                throw new InputException(
                    $"{Wording.Quote(message.Address)} is not /fleet/scene/NAME, /fleet/job/NAME, "
                        + "or /fleet/set/SELECTOR/SETTING with one value"
                );
        }
    }

    /// <summary>A button sends 1 when it is pressed, and 0 when it is let go.</summary>
    private static bool IsButtonRelease(OscMessage message) =>
        message.Arguments is ["0" or "-0" or "0.0" or "false", ..];
}
