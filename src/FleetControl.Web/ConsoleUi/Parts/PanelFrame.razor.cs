using FleetControl.Application;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>Takes the place of the <see cref="Shell"/> for a token that is limited to scenes.</summary>
public partial class PanelFrame
{
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    [Inject]
    private Readiness Readiness { get; set; } = null!;

    [Inject]
    private VenueKind Kind { get; set; } = null!;

    [Inject]
    private IJSRuntime JavaScript { get; set; } = null!;

    private protected override TimeSpan IdleRedrawInterval => TimeSpan.FromSeconds(2);

    private ElementReference Dialog { get; set; }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (Session.PendingConfirmation is not null)
        {
            await JavaScript.InvokeVoidAsync("fleet.showModal", Dialog);
        }
    }

    private void Confirm() => Session.AnswerConfirmation(isConfirmed: true);

    private void Decline() => Session.AnswerConfirmation(isConfirmed: false);
}
