using FleetControl.Application;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;
using FleetControl.Web.ConsoleUi.ViewModels;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>The frame around every page: navigation, warnings, toasts and the confirmation dialog.</summary>
public partial class Shell
{
    private const int MaxVenueProblems = 5;

    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    [Inject]
    private Demo Demo { get; set; } = null!;

    [Inject]
    private Readiness Readiness { get; set; } = null!;

    [Inject]
    private HealthOperations Health { get; set; } = null!;

    [Inject]
    private IJSRuntime JavaScript { get; set; } = null!;

    [Inject]
    private VenueKind Kind { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private protected override TimeSpan IdleRedrawInterval => TimeSpan.FromSeconds(2);

    private ElementReference Dialog { get; set; }

    private bool IsDemo => Demo.FaultInjector is not null && !Kind.IsReadOnly;

    private bool IsMarkedAsRehearsal => Kind.IsRehearsal && !IsDemo;

    private string LiveLabel
    {
        get
        {
            if (IsDemo)
            {
                return "Live demo: all is simulated";
            }

            return Kind.IsRehearsal ? "Rehearsal: all is simulated" : "Live";
        }
    }

    private IEnumerable<Problem> FirstVenueProblems => View.VenueProblems.Take(MaxVenueProblems);

    private IEnumerable<string> NodeProblems => View.Nodes.Select(node => node.Problem).OfType<string>();

    private Run? ToastRun => Session.RunId is { } id ? View.FindRun(id) : null;

    protected override void OnInitialized()
    {
        base.OnInitialized();
        if (Queries.Venue.IsUnfinished && Navigation.Uri == Navigation.BaseUri)
        {
            Navigation.NavigateTo("setup", replace: true);
        }
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (Session.PendingConfirmation is not null)
        {
            await JavaScript.InvokeVoidAsync("fleet.showModal", Dialog);
        }
    }

    /// <summary>What an undo has left out is shown at once: the room is not as it was before.</summary>
    private static bool IsEndedUndo(Run run) => UndoPlanner.IsUndo(run) && run.State != RunState.Running;

    /// <summary>The alerts of one incident count as one.</summary>
    private int CountUnacknowledgedAlerts() => AlertRow.ListOf(Health.Alerts()).Count(row => !row.IsAcknowledged);

    private void Confirm() => Session.AnswerConfirmation(isConfirmed: true);

    private void Decline() => Session.AnswerConfirmation(isConfirmed: false);
}
