using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Web.ConsoleUi.ViewModels;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Pages;

/// <summary>The wall: every device as a tile, with filters and the buttons that act on a selection.</summary>
public partial class FleetPage
{
    private readonly Wall _wall = new();

    [Inject]
    private FleetCommands Commands { get; set; } = null!;

    [Inject]
    private TileStatusCache TileStatuses { get; set; } = null!;

    private string ChosenInput { get; set; } = "";

    private protected override bool Shows(Topic topic) => topic.Kind != TopicKind.Run;

    private protected override Task LoadAsync(IReadOnlyCollection<Topic>? changed)
    {
        _wall.Update(Queries.Venue.Fleet, changed, TileStatuses.Get);
        return Task.CompletedTask;
    }

    private string AriaPressed(WallFilter filter) => DisplayText.AriaBool(filter == _wall.Filter);

    private DriftNotice? FindDrift() => DriftNotice.Of(_wall.ListDriftedTiles().Select(tile => View[tile.Device.Id]));

    private List<string> ListSelectedDriftedIds() =>
        [.. _wall.ListDriftedTiles().Where(tile => tile.IsSelected).Select(tile => tile.Device.Id)];

    private Task SetSelectedAsync(string setting, Value value)
    {
        var devices = _wall.GetSelectedDevices();
        var part = new ChangePart([.. devices.Select(device => device.Id)])
        {
            Settings = ImmutableDictionary<string, Value?>.Empty.Add(setting, value),
        };
        var powerOffs = Queries.PowerOffs([part]);

        KeyValuePair<string, string?>[] settings = [new(setting, value.Text)];
        return Session.StartRunAsync(caller => Commands.SetAsync(Selection.Of(devices), settings, caller), powerOffs);
    }

    private List<InputChoice> ListInputChoices()
    {
        var selected = _wall.GetSelectedDevices().Select(device => device.WithLabelsOf(View[device.Id]));
        return InputChoice.ListOf([.. selected], id => View[id]);
    }

    private Task SetSelectedInputAsync()
    {
        if (ListInputChoices().Find(choice => choice.Name == ChosenInput) is not { } input)
        {
            return Task.CompletedTask;
        }

        KeyValuePair<string, string?>[] settings = [new(Names.Input, input.Name)];
        return Session.StartRunAsync(caller => Commands.SetAsync(Selection.Of(input.Devices), settings, caller));
    }

    private Task ReleaseSelectedAsync()
    {
        var selection = Selection.Of(_wall.GetSelectedDevices());
        return Session.StartRunAsync(caller => Commands.ReleaseAsync(selection, caller));
    }
}
