using System.Data.Common;
using FleetControl.Actors;
using FleetControl.Actors.Jobs;
using FleetControl.Application;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.FaultSimulation.Checks;
using FleetControl.FaultSimulation.Runtime;
using FleetControl.Simulator;

namespace FleetControl.FaultSimulation.World;

/// <summary>People who use the server through its use cases, or a device through its panel.</summary>
internal sealed class Operators(Site site, Wishes wishes)
{
    private const int MaxContrast = 30;
    private const int UndoReach = 3;

    private static readonly Caller Anna = new("anna");

    private readonly List<(string RunId, List<Wish> Wishes)> _undoable = [];
    private int _contrast;

    /// <summary>The server has said that it has stored these.</summary>
    public event Action<Wish>? Acknowledged;

    private Random Random => site.Random;

    public void Recall(Server server)
    {
        var (name, settings) = Random.Pick(Hall.Scenes);
        var asked = site.Room.Targets.SelectMany(device =>
            settings.Select(entry => wishes.Add(device.Id, entry.Setting, entry.Value))
        );
        Follow(Tally.Recall, $"recall {name}", [.. asked], server.Get<FleetCommands>().RecallAsync(name, Anna));
    }

    public void Set(Server server)
    {
        var device = Random.Pick(site.Room.Targets);
        _contrast = (_contrast % MaxContrast) + 1;
        var (setting, value) = DrawSetting(device, $"{_contrast}");
        Set(server, device.Id, setting, value);
    }

    public void SetHealthyDevice(Server server)
    {
        var isOpen = site.Room[Hall.HealthyDevice].GetPanelValue("shutter") == "open";
        Set(server, Hall.HealthyDevice, "shutter", isOpen ? "closed" : "open");
    }

    public void HoldOrRelease(Server server)
    {
        var id = Random.Pick(site.Room.Targets).Id;
        var commands = server.Get<FleetCommands>();
        if (site.Room.Targets.Find(device => wishes.MayBeHeld(device.Id)) is { } held)
        {
            var release = wishes.Add(held.Id, Wishes.Hold, "off");
            Follow(
                Tally.Release,
                $"release {held.Id}",
                [release],
                commands.ReleaseAsync(Selection.Parse(held.Id), Anna)
            );
            return;
        }

        var hold = wishes.Add(id, Wishes.Hold, "on");
        Follow(Tally.Hold, $"hold {id}", [hold], commands.HoldAsync(Selection.Parse(id), Anna));
    }

    public void Act(Server server)
    {
        var device = Random.Pick(site.Room.Targets);
        var action = device.Model == Hall.PjLink ? "volume-increment" : "auto-setup";
        var wish = wishes.Add(device.Id, action, value: null);
        var answer = server.Get<FleetCommands>().ActAsync(Selection.Parse(device.Id), action, Anna);
        Follow(Tally.Action, $"do {device.Id} {action}", [wish], answer);
    }

    public void Undo(Server server)
    {
        if (_undoable.Count == 0)
        {
            return;
        }

        var (runId, undone) = Random.Pick([.. _undoable.TakeLast(UndoReach)]);
        undone.ForEach(wishes.NoteUndo);
        Follow(Tally.Undo, $"undo {runId}", [], server.Get<UndoOperations>().UndoAsync(runId, Anna));
    }

    public void RunJob(Server server)
    {
        wishes.JobStarts++;
        var answer = server.Get<FleetGateway>().SendJobRunCommandAsync(new JobCommand(Hall.Job, JobVerb.Run, Anna));
        Follow(Tally.Job, $"run the job {Hall.Job}", [], answer);
    }

    /// <summary>A contrast from the panel is negative, and so never one that was asked of the server.</summary>
    public void WorkPanel()
    {
        var device = Random.Pick(site.Room.Targets);
        var (setting, value) = DrawSetting(device, $"-{Random.Next(1, MaxContrast)}");
        if (device.HasFault(Fault.PowerCut) || (setting != "power" && device.GetPanelValue("power") != "on"))
        {
            return;
        }

        site.Story.Tell(Tally.PersonAtPanel, $"someone at {device.Id} sets {setting}={value}");
        wishes.NoteTouch(device.Id, setting);
        device.SetPanelValue(setting, value);
    }

    private (string Setting, string Value) DrawSetting(SimulatedDevice device, string contrast)
    {
        var picture =
            device.Model == Hall.PjLink ? ("input", Random.Pick(["11", "21", "31", "32"])) : ("contrast", contrast);
        return Random.Pick([
            picture,
            picture,
            ("power", Random.Pick(["on", "on", "off"])),
            ("shutter", Random.Pick(["open", "closed"])),
        ]);
    }

    private void Set(Server server, string id, string setting, string value)
    {
        var wish = wishes.Add(id, setting, value);
        var answer = server.Get<FleetCommands>().SetAsync(Selection.Parse(id), [new(setting, value)], Anna);
        Follow(Tally.Set, $"set {id} {setting}={value}", [wish], answer);
    }

    private void Follow(Tally kind, string title, List<Wish> asked, Task<Run> answer)
    {
        site.Story.Tell(kind, title);
        _ = AwaitAnswerAsync(kind, title, asked, answer);
    }

    private async Task AwaitAnswerAsync(Tally kind, string title, List<Wish> asked, Task<Run> answer)
    {
        try
        {
            var run = await answer;
            site.Story.Tell($"'{title}' is acknowledged as run {run.Id}");
            foreach (var wish in asked)
            {
                wish.AcknowledgedAt = site.Now;
                Acknowledged?.Invoke(wish);
            }

            if (kind is Tally.Set or Tally.Recall)
            {
                _undoable.Add((run.Id, asked));
            }
        }
        catch (Exception refusal)
            when (refusal is UnavailableException or ConflictException or InputException or DbException)
        {
            site.Story.Tell(Tally.ChangeNotConfirmed, $"'{title}' is not confirmed: {refusal.Message}");
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            site.Story.Fail($"'{title}' threw {failure}");
        }
    }
}
