using System.Data.Common;
using FleetControl.Actors.View;
using FleetControl.Application;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi;

/// <summary>
/// A part of the console that is drawn again when the read model or the session changes. It is public only because
/// Razor makes every component so.
/// </summary>
public abstract class LiveComponent : ComponentBase, IDisposable
{
    private const int BatchesPerRedraw = 2;

    /// <summary>Changes of the read model within this time are drawn as one.</summary>
    private static readonly TimeSpan MinRedrawInterval = TimeSpan.FromMilliseconds(250);

    private readonly CancellationTokenSource _disposal = new();

    [Inject]
    private protected FleetView View { get; set; } = null!;

    [Inject]
    private protected FleetQueries Queries { get; set; } = null!;

    [Inject]
    private protected ConsoleSession Session { get; set; } = null!;

    /// <summary>Cancelled when the component leaves the page.</summary>
    private protected CancellationToken Disposed => _disposal.Token;

    /// <summary>How long to wait for a change before drawing anyway. A component that shows ages shortens it.</summary>
    private protected virtual TimeSpan IdleRedrawInterval => TimeSpan.FromSeconds(30);

    public void Dispose()
    {
        Session.Changed -= Redraw;
        _disposal.Cancel();
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized()
    {
        Session.Changed += Redraw;
        _ = FollowViewAsync();
    }

    protected override Task OnParametersSetAsync() => TryLoadAsync(changed: null);

    /// <summary>Loads what the component shows, before it is drawn.</summary>
    /// <param name="changed">Null when anything may have changed, and empty when only time has passed.</param>
    private protected virtual Task LoadAsync(IReadOnlyCollection<Topic>? changed) => Task.CompletedTask;

    /// <summary>Whether a change of this topic is a reason to draw again.</summary>
    private protected virtual bool Shows(Topic topic) => true;

    private protected static bool MayHaveChanged(IReadOnlyCollection<Topic>? changed, Func<Topic, bool> isRelevant) =>
        changed is null || changed.Any(isRelevant);

    private void Redraw() => _ = InvokeAsync(StateHasChanged);

    private async Task TryLoadAsync(IReadOnlyCollection<Topic>? changed)
    {
        try
        {
            await LoadAsync(changed);
        }
        catch (DbException)
        {
            // The live parts of the page go on while the histories cannot be read.
        }
    }

    private async Task FollowViewAsync()
    {
        using var subscription = View.Subscribe();
        try
        {
            await RedrawOnChangesAsync(subscription);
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

    private async Task RedrawOnChangesAsync(Subscription subscription)
    {
        var nextChanges = subscription.NextAsync(Disposed);
        while (true)
        {
            // A time-out is no failure here, and the same wait for changes goes on in the next round.
            Task changesOrTimeout = nextChanges.WaitAsync(IdleRedrawInterval, Disposed);
            await changesOrTimeout.ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
            );

            if (nextChanges.IsCompleted)
            {
                await RedrawPause.WaitAsync(() => View.Runs, TimeProvider.System, Disposed);
            }

            // The first batch is what ended the wait, and the second is all that has changed since.
            HashSet<Topic> changed = [];
            for (var batch = 0; batch < BatchesPerRedraw && nextChanges.IsCompleted; batch++)
            {
                changed.UnionWith(await nextChanges);
                nextChanges = subscription.NextAsync(Disposed);
            }

            if (changed.Count == 0 || changed.Any(Shows))
            {
                await TryLoadAsync(changed);
                StateHasChanged();
            }

            await Task.Delay(MinRedrawInterval, Disposed);
        }
    }
}
