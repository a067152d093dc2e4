namespace FleetControl.Simulator.Devices;

/// <summary>The latest commands that one device received. Not thread-safe.</summary>
internal sealed class CommandLog(int capacity)
{
    private readonly Queue<ReceivedCommand> _commands = new();

    public void Add(ReceivedCommand command)
    {
        _commands.Enqueue(command);
        if (_commands.Count > capacity)
        {
            _commands.Dequeue();
        }
    }

    public void Clear() => _commands.Clear();

    public IReadOnlyList<ReceivedCommand> ToList() => [.. _commands];
}
