using System.Globalization;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Runs;
using FleetControl.Web.Access;

namespace FleetControl.Web.ConsoleUi;

internal sealed record Question(string Text, string Yes, TaskCompletionSource<bool> Answer);

/// <summary>One browser tab's dealings with its operator: what they last did, what went wrong, and what they are being asked.</summary>
internal sealed class ConsoleSession(FleetQueries queries, RequestAuthorizer gate)
{
    /// <summary>Powering off more devices than this asks first: a lamp takes minutes to come back.</summary>
    private const int FewDevices = 2;

    public event Action? Changed;

    /// <summary>Of the token that the page was opened with. It is looked up for each action, so a revoked one does nothing more.</summary>
    public string? TokenHash { get; set; }

    public Token? Token => gate.Tokens.Find(TokenHash);

    public string? Trouble { get; private set; }

    public string? RunId { get; private set; }

    public Question? Question { get; private set; }

    public void Dismiss() => Show(null, null);

    /// <summary>Does something on the operator's behalf. A refusal is shown, and not thrown.</summary>
    public async Task DoAsync(Func<Caller, Task> action, Role needs = Role.Operator)
    {
        try
        {
            var token = Token;
            var isAllowed = gate.RoleOf(token) >= needs;
            Show(
                isAllowed ? RunId : null,
                isAllowed
                    ? null
                    : "You are signed in to look only. To change something, sign in with an operator's token."
            );
            await (isAllowed ? action(new Caller(token?.Name ?? "console")) : Task.CompletedTask);
        }
        catch (Exception failure)
            when (failure
                    is InputException
                        or UnavailableException
                        or ConflictException
                        or System.Data.Common.DbException
            )
        {
            Show(null, failure.Message);
        }
    }

    /// <param name="powerOffs">How many devices it would switch off.</param>
    public Task StartAsync(Func<Caller, Task<Run>> start, int powerOffs = 0) =>
        DoAsync(async caller =>
        {
            if (
                powerOffs <= FewDevices
                || await AskAsync(
                    $"This switches off {powerOffs} devices. They take minutes to cool down and start again.",
                    $"Switch off {powerOffs} devices"
                )
            )
            {
                Show((await start(caller)).Id, null);
            }
        });

    public void Answer(bool isYes)
    {
        Question?.Answer.TrySetResult(isYes);
        Question = null;
        Changed?.Invoke();
    }

    /// <summary>In the venue's time, wherever the browser is.</summary>
    public string Time(DateTimeOffset moment, string format = "ddd d MMM, HH:mm") =>
        TimeZoneInfo.ConvertTime(moment, queries.Venue.TimeZone).ToString(format, CultureInfo.InvariantCulture);

    private Task<bool> AskAsync(string text, string yes)
    {
        Answer(isYes: false);
        Question = new Question(text, yes, new TaskCompletionSource<bool>());
        Changed?.Invoke();
        return Question.Answer.Task;
    }

    private void Show(string? runId, string? trouble)
    {
        (RunId, Trouble) = (runId, trouble);
        Changed?.Invoke();
    }
}
