using FleetControl.Actors.View;
using FleetControl.Application;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi;

/// <summary>A part of the console that follows the read model. Public only because Razor makes every component so.</summary>
public abstract class LiveComponent : ComponentBase, IDisposable
{
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(250);

    private readonly CancellationTokenSource _closed = new();

    [Inject]
    private protected FleetView View { get; set; } = null!;

    [Inject]
    private protected FleetQueries Queries { get; set; } = null!;

    [Inject]
    private protected ConsoleSession Session { get; set; } = null!;

    private protected CancellationToken Closed => _closed.Token;

    /// <summary>For a page that shows ages: how long it may go without being drawn again.</summary>
    private protected virtual TimeSpan Heartbeat => TimeSpan.FromSeconds(30);

    public void Dispose()
    {
        Session.Changed -= Redraw;
        _closed.Cancel();
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized()
    {
        Session.Changed += Redraw;
        _ = FollowAsync();
    }

    protected override Task OnParametersSetAsync() => TryLoadAsync(null);

    /// <param name="changed">Null when anything may have.</param>
    private protected virtual Task LoadAsync(IReadOnlyCollection<Topic>? changed) => Task.CompletedTask;

    private protected static bool Touches(IReadOnlyCollection<Topic>? changed, params TopicKind[] kinds) =>
        changed?.Any(topic => kinds.Contains(topic.Kind)) != false;

    private void Redraw() => _ = InvokeAsync(StateHasChanged);

    private async Task TryLoadAsync(IReadOnlyCollection<Topic>? changed)
    {
        try
        {
            await LoadAsync(changed);
        }
        catch (System.Data.Common.DbException)
        {
            // The live parts of the page go on while the histories cannot be read.
        }
    }

    private async Task FollowAsync()
    {
        using var subscription = View.Subscribe();
        try
        {
            for (var next = subscription.NextAsync(Closed); ; await Task.Delay(Pace, Closed))
            {
                await ((Task)next.WaitAsync(Heartbeat, Closed)).ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
                );
                var changed = next.IsCompleted ? await next : [];
                next = next.IsCompleted ? subscription.NextAsync(Closed) : next;
                await TryLoadAsync(changed);
                StateHasChanged();
            }
        }
        catch (OperationCanceledException)
        {
            // The page was left.
        }
        catch (Exception failure)
        {
            // A page that has stopped following must not go on looking live.
            await DispatchExceptionAsync(failure);
        }
    }
}
