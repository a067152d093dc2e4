using System.Data.Common;
using System.Globalization;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;
using FleetControl.Storage;
using FleetControl.Web.Access;

namespace FleetControl.Web.ConsoleUi;

/// <summary>A question that the operator must answer before a change is sent.</summary>
internal sealed record Confirmation(string Question, string ConfirmLabel, TaskCompletionSource<bool> Answer);

/// <summary>
/// The state of one browser tab: the run that its operator last started, what was refused, and what they are being
/// asked.
/// </summary>
internal sealed class ConsoleSession(FleetQueries queries, RequestAuthorizer authorizer, VenueKind kind)
{
    /// <summary>Powering off more devices than this asks first: a lamp takes minutes to come back.</summary>
    private const int MaxUnconfirmedPowerOffs = 2;

    public event Action? Changed;

    /// <summary>
    /// The hash of the token that the page was opened with. It is looked up for each action, so a revoked token does
    /// nothing more.
    /// </summary>
    public string? TokenHash { get; set; }

    /// <summary>False only for a page that was opened on the machine itself, of a server without a login.</summary>
    public bool NeedsToken { get; set; } = true;

    public Token? Token => authorizer.Tokens.Find(TokenHash);

    /// <summary>Why the last action was refused, while its toast is shown.</summary>
    public string? Error { get; private set; }

    /// <summary>The run that was last started, while its toast is shown.</summary>
    public string? RunId { get; private set; }

    public Confirmation? PendingConfirmation { get; private set; }

    public bool Has(Role role) => RequestAuthorizer.RoleOf(Token, NeedsToken) >= role;

    public bool MayRecall(string scene) => Token?.MayRecall(scene) ?? Has(Role.Operator);

    /// <summary>Whether to offer an edit of the venue that needs this role.</summary>
    public bool MayEdit(Role role) => Has(role) && !kind.IsReadOnly;

    public void DismissToast() => SetToast(runId: null, error: null);

    /// <summary>Does something on the operator's behalf. A refusal is shown, and not thrown.</summary>
    public async Task ExecuteAsync(Func<Caller, Task> action, Role requiredRole = Role.Operator)
    {
        try
        {
            var token = Token;
            if (RequestAuthorizer.RoleOf(token, NeedsToken) < requiredRole)
            {
                ShowError(DescribeRefusal(token, requiredRole));
                return;
            }

            SetToast(RunId, error: null);
            await action(new Caller(token?.Name ?? "console"));
        }
        catch (Exception failure) when (IsRefusal(failure))
        {
            ShowError(failure.Message);
        }
    }

    /// <summary>Starts a run on the operator's behalf, and shows its progress in a toast.</summary>
    /// <param name="powerOffs">How many devices it would switch off.</param>
    public Task StartRunAsync(Func<Caller, Task<Run>> start, int powerOffs = 0) =>
        ExecuteAsync(caller => ConfirmAndStartAsync(start, caller, powerOffs));

    /// <summary>Starts the recall of a scene, which a token without a role may also be allowed.</summary>
    public Task StartRecallAsync(string scene, Func<Caller, Task<Run>> start, int powerOffs) =>
        ExecuteAsync(
            caller => ConfirmAndStartAsync(start, caller, powerOffs),
            MayRecall(scene) ? Role.Anyone : Role.Operator
        );

    public void AnswerConfirmation(bool isConfirmed)
    {
        PendingConfirmation?.Answer.TrySetResult(isConfirmed);
        PendingConfirmation = null;
        Changed?.Invoke();
    }

    /// <summary>In the venue's time, wherever the browser is.</summary>
    public string FormatTime(DateTimeOffset moment, string format = TimeFormats.DayAndMinute) =>
        TimeZoneInfo.ConvertTime(moment, queries.Venue.TimeZone).ToString(format, CultureInfo.InvariantCulture);

    /// <summary>Who set a hold, until when, and why.</summary>
    public string Describe(HoldDto hold) => hold.Describe(moment => FormatTime(moment));

    private static string DescribeRefusal(Token? token, Role requiredRole)
    {
        var present = token is null
            ? "you are no longer signed in"
            : $"you are signed in as {token.Name} ({TokenDto.Of(token).DescribeRights()})";
        return $"This needs the role {Wording.Word(requiredRole)}, and {present}.";
    }

    private static bool IsRefusal(Exception failure) =>
        failure is InputException or UnavailableException or ConflictException or DbException or StorageException;

    private async Task ConfirmAndStartAsync(Func<Caller, Task<Run>> start, Caller caller, int powerOffs)
    {
        var isConfirmed = await ConfirmPowerOffsAsync(powerOffs);
        if (!isConfirmed)
        {
            return;
        }

        var run = await start(caller);
        SetToast(run.Id, error: null);
    }

    private Task<bool> ConfirmPowerOffsAsync(int powerOffs)
    {
        if (powerOffs <= MaxUnconfirmedPowerOffs)
        {
            return Task.FromResult(true);
        }

        // A question that is still open counts as declined.
        AnswerConfirmation(isConfirmed: false);

        var answer = new TaskCompletionSource<bool>();
        PendingConfirmation = new Confirmation(
            $"This switches off {powerOffs} devices. They take minutes to cool down and start again.",
            $"Switch off {powerOffs} devices",
            answer
        );
        Changed?.Invoke();
        return answer.Task;
    }

    private void ShowError(string error) => SetToast(runId: null, error);

    private void SetToast(string? runId, string? error)
    {
        RunId = runId;
        Error = error;
        Changed?.Invoke();
    }
}
