namespace FleetControl.FaultSimulation.Runtime;

/// <summary>True time, and all that is due in it. The seed chooses which waiting actor takes a message next.</summary>
internal sealed class EventLoop(Random random)
{
    private const int MaxStepsPerInstant = 200_000;

    private readonly PriorityQueue<Action, (TimeSpan Due, long Order)> _timers = new();
    private readonly SortedList<long, Action> _ready = [];
    private long _nextOrder;
    private long _stepsAtLastInstant;
    private (long Step, Action Action)? _interruption;

    /// <summary>Nothing more will happen at this instant.</summary>
    public event Action? InstantEnded;

    public TimeSpan Now { get; private set; }

    public long Steps { get; private set; }

    public void After(TimeSpan delay, Action action)
    {
        _timers.Enqueue(action, (Now + delay, _nextOrder));
        _nextOrder++;
    }

    /// <summary>Does something between two messages, however close together they are.</summary>
    public void AfterSteps(int steps, Action action) => _interruption = (Steps + steps, action);

    /// <param name="rank">Orders the actors, so that the choice does not depend on which was woken first.</param>
    public void MarkReady(long rank, Action deliver) => _ready.Add(rank, deliver);

    public void DropReady() => _ready.Clear();

    public async Task RunForAsync(TimeSpan duration)
    {
        var end = Now + duration;
        do
        {
            // This is the pool's only thread, so the tasks that a step has started run here, before the next step.
            while (ThreadPool.PendingWorkItemCount > 0)
            {
                await Task.Yield();
            }
        } while (TryStep(end));

        Now = end;
    }

    private bool TryStep(TimeSpan end)
    {
        Steps++;
        if (Steps - _stepsAtLastInstant > MaxStepsPerInstant)
        {
            throw new InvalidOperationException("The actors keep each other busy, and no time passes.");
        }

        if (_interruption is { } interruption && interruption.Step <= Steps)
        {
            _interruption = null;
            interruption.Action();
            return true;
        }

        return TryDeliver() || TryFireTimer(end);
    }

    private bool TryDeliver()
    {
        if (_ready.Count == 0)
        {
            return false;
        }

        var index = random.Next(_ready.Count);
        var deliver = _ready.GetValueAtIndex(index);
        _ready.RemoveAt(index);
        deliver();
        return true;
    }

    private bool TryFireTimer(TimeSpan end)
    {
        if (!_timers.TryPeek(out var action, out var key) || key.Due > end)
        {
            InstantEnded?.Invoke();
            return false;
        }

        if (key.Due > Now)
        {
            InstantEnded?.Invoke();
            Now = key.Due;
            _stepsAtLastInstant = Steps;
        }

        _timers.Dequeue();
        action();
        return true;
    }
}
