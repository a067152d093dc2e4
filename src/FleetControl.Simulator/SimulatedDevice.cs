using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator;

/// <summary>
/// What every device family shares: the lock, the command log and the faults.
/// The protected members are only ever called under the lock, so a family needs none of its own.
/// </summary>
internal abstract class SimulatedDevice(string id, string model, TimeProvider clock)
{
    private const int LogCapacity = 2_000;

    private readonly Lock _gate = new();
    private readonly Queue<ReceivedCommand> _received = new();
    private readonly DeviceFaults _faults = new(id);

    public string Id => id;

    public string Model => model;

    public IReadOnlyList<ReceivedCommand> Received
    {
        get
        {
            lock (_gate)
            {
                return [.. _received];
            }
        }
    }

    public IReadOnlyCollection<Fault> Faults
    {
        get
        {
            lock (_gate)
            {
                return HasSignal ? [.. _faults.Active] : [.. _faults.Active, Fault.NoSignal];
            }
        }
    }

    protected abstract bool HasSignal { get; set; }

    protected abstract bool IsDeaf { get; }

    /// <summary>Reads the front panel, in menu terms.</summary>
    public string Get(string setting)
    {
        lock (_gate)
        {
            return ReadPanel(setting);
        }
    }

    /// <summary>Works the front panel: the value must be on the menu, but the device's state never forbids it.</summary>
    public void Set(string setting, string value)
    {
        lock (_gate)
        {
            WritePanel(setting, value);
        }
    }

    public void FactoryReset()
    {
        lock (_gate)
        {
            RestoreDefaults();
        }
    }

    public void ClearReceived()
    {
        lock (_gate)
        {
            _received.Clear();
        }
    }

    public void Break(Fault fault, TimeSpan? delay = null)
    {
        lock (_gate)
        {
            if (fault == Fault.NoSignal)
            {
                HasSignal = false;
                return;
            }

            _faults.Add(fault, delay);
            if (fault == Fault.PowerCut)
            {
                LosePower();
            }
        }
    }

    public void Mend(Fault fault)
    {
        lock (_gate)
        {
            if (fault == Fault.NoSignal)
            {
                HasSignal = true;
            }
            else if (_faults.Remove(fault) && fault == Fault.PowerCut)
            {
                // Again, because the panel may have been worked in the meantime.
                LosePower();
            }
        }
    }

    public abstract IFrameReader CreateFrameReader();

    /// <summary>Acts on one frame. Null when the device stays silent.</summary>
    public Utterance? Hear(byte[] frame, bool answersBroadcasts)
    {
        lock (_gate)
        {
            if (Recognise(frame) is not { } request)
            {
                return null;
            }

            Response? response = _faults.BlocksHearing || IsDeaf ? null : Execute(request);
            Log(new(clock.GetUtcNow(), frame, request.Text, request.IsWrite, response is { Refused: true }, Ignored: response is null));

            return response is { Bytes: var bytes } && (answersBroadcasts || !request.IsBroadcast)
                ? new Utterance(this, _faults.Garble(bytes), _faults.TakeDelay())
                : null;
        }
    }

    /// <summary>Null when the frame is not meant for this device.</summary>
    protected abstract Instruction? Recognise(byte[] frame);

    protected abstract Response Execute(Instruction request);

    protected abstract string ReadPanel(string setting);

    protected abstract void WritePanel(string setting, string value);

    protected abstract void RestoreDefaults();

    protected abstract void LosePower();

    private void Log(ReceivedCommand command)
    {
        if (_received.Count == LogCapacity)
        {
            _received.Dequeue();
        }

        _received.Enqueue(command);
    }
}
