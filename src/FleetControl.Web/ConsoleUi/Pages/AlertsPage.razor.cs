using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Web.ConsoleUi.ViewModels;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Pages;

/// <summary>The open alerts, with the buttons that acknowledge and silence them.</summary>
public partial class AlertsPage
{
    /// <summary>A notification that has waited longer than this is taken to be stuck.</summary>
    private static readonly TimeSpan MaxDeliveryTime = TimeSpan.FromSeconds(20);

    [Inject]
    private HealthOperations Health { get; set; } = null!;

    [Inject]
    private ReceiverOperations Receivers { get; set; } = null!;

    [Inject]
    private Readiness Readiness { get; set; } = null!;

    private protected override TimeSpan IdleRedrawInterval => TimeSpan.FromSeconds(2);

    private bool CanRaiseAlerts => Readiness.Warning is null;

    private List<AlertRow> ListRows() => AlertRow.ListOf(Health.Alerts());

    /// <summary>Null while notifications are being delivered.</summary>
    private string? DescribeStalledOutbox()
    {
        var now = DateTimeOffset.UtcNow;
        var stuck = Receivers.List().FindAll(receiver => now - receiver.WaitingSince > MaxDeliveryTime);
        if (stuck.Count == 0)
        {
            return null;
        }

        return $"Messages are not reaching {Wording.AllOf(stuck.Select(receiver => receiver.Name))}. "
            + "See Messages, below, for why.";
    }

    private string DescribeHistory(AlertDto alert)
    {
        var text = $"Since {Session.FormatTime(alert.Since)}";
        if (alert.AcknowledgedBy is not null)
        {
            text += $" · acknowledged by {alert.AcknowledgedBy}";
        }

        if (alert.SilencedUntil is { } until)
        {
            text += $" · silenced until {Session.FormatTime(until)}";
        }

        return text;
    }

    /// <summary>Accepting another unit may move its lens, so that is never done along with the rest.</summary>
    private Task AcknowledgeAllAsync() =>
        Session.ExecuteAsync(async caller =>
        {
            var rows = ListRows();
            if (!rows.Exists(row => row.AcceptsUnit))
            {
                await Health.AcknowledgeAsync(Fleet.All, caller);
                return;
            }

            foreach (var row in rows.Where(row => !row.AcceptsUnit && !row.IsAcknowledged))
            {
                await Health.AcknowledgeAsync(row.Id, caller);
            }
        });

    private Task AcknowledgeAsync(AlertRow row) =>
        Session.ExecuteAsync(caller => Health.AcknowledgeAsync(row.Id, caller));

    private Task SilenceAsync(AlertRow row, SilenceOption option) =>
        Session.ExecuteAsync(caller => Health.SilenceAsync(row.Id, option.Duration, caller));
}
