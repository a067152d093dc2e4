using System.Text;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Text;
using FleetControl.Domain.Verification;
using FleetControl.Web.ConsoleUi.ViewModels;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>Verifies a device, shows the report and offers the conversation. Leaving the page stops it.</summary>
public sealed partial class VerifyCard : IDisposable
{
    private readonly CancellationTokenSource _disposal = new();
    private VerificationDto? _report;
    private bool _isRunning;
    private bool _isHardware;

    [Parameter]
    public string DeviceId { get; set; } = "";

    [Inject]
    private DeviceVerifier Verifier { get; set; } = null!;

    [Inject]
    private FleetQueries Queries { get; set; } = null!;

    [Inject]
    private ConsoleSession Session { get; set; } = null!;

    [Inject]
    private VenueKind Venue { get; set; } = null!;

    private string Status => _isRunning ? "Asking. On a serial line this takes a minute or more." : "";

    private IEnumerable<VerifiedQueryDto> ProblemsFirst =>
        _report!.Entries.OrderByDescending(entry => entry.NeedsAttention);

    private SavedConversation Conversation =>
        _isHardware ? _report!.Conversation with { Source = ConversationSource.Hardware } : _report!.Conversation;

    private string FileName => $"{_report!.Model}.{Wording.Word(Conversation.Source)}.json";

    private string DownloadUrl =>
        "data:application/json;base64,"
        + Convert.ToBase64String(Encoding.UTF8.GetBytes(ConversationFile.Write(Conversation)));

    public void Dispose()
    {
        _disposal.Cancel();
        _disposal.Dispose();
    }

    private static Badge BadgeOf(VerifiedQueryDto entry)
    {
        var word = Wording.Word(entry.Verdict);
        if (entry.NeedsAttention)
        {
            return new Badge("warning", word);
        }

        return new Badge(entry.Verdict == Verdict.Understood ? "ok" : "off", word);
    }

    private async Task VerifyAsync()
    {
        _isRunning = true;
        _report = null;
        try
        {
            await Session.ExecuteAsync(async _ =>
                _report = await Verifier.VerifyAsync(Queries.Device(DeviceId), isHardware: false, _disposal.Token)
            );
        }
        finally
        {
            _isRunning = false;
        }
    }
}
