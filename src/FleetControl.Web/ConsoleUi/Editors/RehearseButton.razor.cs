using FleetControl.Application;
using FleetControl.Contracts;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>Starts and ends a rehearsal, and links to its console.</summary>
public partial class RehearseButton
{
    private bool _isBusy;

    [Inject]
    private ConsoleSession Session { get; set; } = null!;

    [Inject]
    private IRehearsal Rehearsal { get; set; } = null!;

    [Inject]
    private VenueKind Kind { get; set; } = null!;

    private bool IsOffered => Session.Has(Role.Admin) && !Kind.IsSimulated;

    private Task StartAsync() => ExecuteWhileBusyAsync(Rehearsal.StartAsync);

    private Task StopAsync() => ExecuteWhileBusyAsync(Rehearsal.StopAsync);

    private async Task ExecuteWhileBusyAsync(Func<Task> action)
    {
        _isBusy = true;
        try
        {
            await Session.ExecuteAsync(_ => action(), Role.Admin);
        }
        finally
        {
            _isBusy = false;
        }
    }
}
