using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Web.ConsoleUi.ViewModels;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>How each receiver of the alerts stands, and the button that tests them.</summary>
public partial class ReceiverStatus
{
    private static readonly Badge Taken = new("ok", "taken");
    private static readonly Badge NotTaken = new("fault", "not taken");

    private AlertTestDto? _test;
    private bool _isTesting;

    private protected override TimeSpan IdleRedrawInterval => TimeSpan.FromSeconds(2);

    [Inject]
    private ReceiverOperations Receivers { get; set; } = null!;

    [Inject]
    private VenueKind Kind { get; set; } = null!;

    private static string Describe(string name, WebhookFormat? format)
    {
        var capitalized = char.ToUpperInvariant(name[0]) + name[1..];
        return format is { } known ? $"{capitalized}, as {Wording.Word(known)}" : capitalized;
    }

    private string? DescribeState(ReceiverDto receiver)
    {
        if (receiver.WaitingSince is not { } since)
        {
            return receiver.Problem;
        }

        var waiting = $"{receiver.Waiting} waiting, since {Session.FormatTime(since)}";
        return receiver.Problem is null ? waiting : $"{receiver.Problem} · {waiting}";
    }

    private async Task TestAsync()
    {
        _test = null;
        _isTesting = true;
        try
        {
            await Session.ExecuteAsync(async caller => _test = await Receivers.TestAsync(caller));
        }
        finally
        {
            _isTesting = false;
        }
    }
}
