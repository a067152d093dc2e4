using FleetControl.Domain;
using FleetControl.FaultSimulation.World;
using FleetControl.Simulator;

namespace FleetControl.FaultSimulation.Checks;

/// <summary>A write as it reached a device.</summary>
/// <param name="Value">Null for an action.</param>
/// <param name="WasCarriedOut">The device neither refused it nor was deaf to it.</param>
internal sealed record Write(TimeSpan At, string Device, string Setting, string? Value, bool WasCarriedOut)
{
    public override string ToString() =>
        Value is null ? $"{Device} gets {Setting}" : $"{Device} gets {Setting}={Value}";
}

/// <summary>Stands at the devices, and notes what each was sent and what it answered.</summary>
internal sealed class Witness
{
    private readonly Site _site;
    private readonly Dictionary<string, TimeSpan> _answeredAt = [];
    private readonly Dictionary<string, TimeSpan> _answeredWellAt = [];
    private readonly Dictionary<(string Device, string Setting, string Value), TimeSpan> _readAt = [];
    private readonly Dictionary<(string Device, string Setting), int> _unanswered = [];

    public Witness(Site site)
    {
        _site = site;
        site.Room.Cables.ForEach(cable => cable.Received += OnReceived);
    }

    public event Action<Write>? Written;

    public List<Write> Writes { get; } = [];

    public TimeSpan? LastAnswerOf(string device) => _answeredAt.TryGetValue(device, out var at) ? at : null;

    public TimeSpan? LastGoodAnswerOf(string device) => _answeredWellAt.TryGetValue(device, out var at) ? at : null;

    /// <summary>When the device last answered a query of the setting with this value.</summary>
    public TimeSpan? LastReadOf(string device, string setting, string value) =>
        _readAt.TryGetValue((device, setting, value), out var at) ? at : null;

    /// <summary>
    /// On a new connection, a PJLink query is not even sent if the question of the class goes unanswered.
    /// </summary>
    public int CountUnansweredQueries(string device, string setting) =>
        _unanswered.GetValueOrDefault((device, setting)) + _unanswered.GetValueOrDefault((device, Wire.PjLinkClass));

    private void OnReceived(SimulatedDevice device, ReceivedCommand command, bool isAnswered)
    {
        var wasCarriedOut = !command.WasIgnored && !command.WasRefused;
        if (isAnswered && !command.WasIgnored)
        {
            _answeredAt[device.Id] = _site.Now;
        }

        if (isAnswered && wasCarriedOut)
        {
            _answeredWellAt[device.Id] = _site.Now;
        }

        var volunteersPower = device.HasFault(Fault.Unasked) || device.HasFault(Fault.JoinedReplies);
        if (isAnswered && volunteersPower)
        {
            _readAt[(device.Id, "power", Wire.ReadPanel(device, "power"))] = _site.Now;
        }

        if (command.IsWrite)
        {
            var (setting, value) = Wire.DecodeWrite(device, command.Text);
            Record(new Write(_site.Now, device.Id, setting, value, wasCarriedOut));
        }
        else if (isAnswered && wasCarriedOut && Wire.DecodeQuery(command.Text) is { } read)
        {
            _readAt[(device.Id, read, Wire.ReadPanel(device, read))] = _site.Now;
        }

        var getsNoUsableReply = !isAnswered || device.HasFault(Fault.Garbage);
        if (getsNoUsableReply && Wire.DecodeQuery(command.Text) is { } asked)
        {
            _unanswered[(device.Id, asked)] = CountUnansweredQueries(device.Id, asked) + 1;
        }
    }

    private void Record(Write write)
    {
        _site.Story.Tell(write.WasCarriedOut ? $"    {write}" : $"    {write}, and does not carry it out");
        Written?.Invoke(write);
        Writes.Add(write);
    }
}
