using FleetControl.Simulator.Connections;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator;

/// <summary>
/// What every device family shares: the lock, the command log, the front panel and the faults.
/// The protected members are only ever called under the lock, so a family needs none of its own.
/// </summary>
/// <param name="port">Null for a device that has a serial port only.</param>
internal abstract class SimulatedDevice(string id, SimulationOptions options, LanPort? port = null)
{
    private readonly Lock _gate = new();
    private readonly Queue<ReceivedCommand> _received = new();
    private int _connections;

    /// <summary>A fault was broken (true) or mended (false). Raised outside the lock.</summary>
    public event Action<Fault, bool>? FaultChanged;

    public string Id => id;

    public string Model => State.Menu.Model;

    public TimeProvider Clock => options.Clock;

    public bool HasOwnPort => port is not null;

    public virtual string Scheme => "tcp";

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
                return State.HasSignal ? [.. State.Faults.Active] : [.. State.Faults.Active, Fault.NoSignal];
            }
        }
    }

    /// <summary>How long a connection may stay quiet; null is for ever.</summary>
    public TimeSpan? IdleLimit => DelayOf(Fault.IdleClose) ?? (HasOwnPort ? LanPort.IdleLimit : null);

    protected abstract Situation State { get; }

    protected virtual bool IsDeaf => false;

    /// <summary>Reads the front panel, in menu terms.</summary>
    public string Get(string setting)
    {
        lock (_gate)
        {
            return setting switch
            {
                "connections" => FormattableString.Invariant($"{_connections}"),
                "refused-logins" => FormattableString.Invariant($"{port?.RefusedLogins ?? 0}"),
                "locked-out" => port is { LockOut.IsRunning: true } ? "on" : "off",
                _ => State[setting],
            };
        }
    }

    /// <summary>Works the front panel: the value must be on the menu, but the device's state never forbids it.</summary>
    public void Set(string setting, string value)
    {
        lock (_gate)
        {
            if (port?.TrySet(setting, value) != true)
            {
                State[setting] = value;
            }
        }
    }

    public void FactoryReset()
    {
        lock (_gate)
        {
            State.RestoreDefaults();
        }
    }

    public void ClearReceived()
    {
        lock (_gate)
        {
            _received.Clear();
        }
    }

    public virtual bool CanHave(Fault fault) =>
        fault switch
        {
            Fault.SlowToReportPower or Fault.SilentAfterPower => State.HasStandby,
            Fault.LampWithoutFlag or Fault.NoLamp or Fault.Overheat => false,
            _ => true,
        };

    /// <summary>Null when the fault is not active; zero for one that takes no time.</summary>
    public TimeSpan? DelayOf(Fault fault)
    {
        lock (_gate)
        {
            return State.Faults.DelayOf(fault);
        }
    }

    public void Break(Fault fault, TimeSpan? delay = null)
    {
        if (!CanHave(fault))
        {
            throw new ArgumentException($"The fault '{FaultNames.Of(fault)}' cannot happen to {Model}.");
        }

        lock (_gate)
        {
            if (fault == Fault.NoSignal)
            {
                State["signal"] = "absent";
                return;
            }

            State.Faults.Add(fault, delay);
            if (fault == Fault.PowerCut)
            {
                State.LosePower();
            }
        }

        FaultChanged?.Invoke(fault, true);
    }

    public void Mend(Fault fault)
    {
        lock (_gate)
        {
            if (fault == Fault.NoSignal)
            {
                State["signal"] = "present";
            }
            else if (State.Faults.Remove(fault) && fault == Fault.PowerCut)
            {
                // Again, because the panel may have been worked in the meantime.
                State.LosePower();
            }
        }

        FaultChanged?.Invoke(fault, false);
    }

    public abstract IFrameReader CreateFrameReader();

    public void CountConnection() => Interlocked.Increment(ref _connections);

    /// <summary>What a new connection is met with: nothing, on a serial port.</summary>
    public (ILogin? Login, byte[] Greeting) Greet()
    {
        lock (_gate)
        {
            var login = port is null ? null : StartLogin(port);
            return (login, login is null || State.Faults.BlocksHearing ? [] : State.Faults.Pad(login.Greeting));
        }
    }

    /// <summary>Acts on one frame. Null when the device stays silent.</summary>
    public Utterance? Hear(byte[] frame, bool answersBroadcasts, ILogin? login = null)
    {
        lock (_gate)
        {
            var ignored = State.Faults.BlocksHearing || IsDeaf;
            if (!ignored && login?.Intercept(frame) is { } handshake)
            {
                // Hanging up in the middle of a good login would leave no way in at all.
                return Utter(handshake, mayHangUp: handshake.Refused);
            }

            if (Recognise(frame) is not { } request)
            {
                return null;
            }

            Response? response = ignored ? null : Answer(request);
            Log(new(Clock.GetUtcNow(), frame, request.Text, request.IsWrite, response is { Refused: true }, ignored));
            return response is { } answer && (answersBroadcasts || !request.IsBroadcast)
                ? Utter(answer, mayHangUp: true)
                : null;
        }
    }

    protected virtual ILogin? StartLogin(LanPort lan) => null;

    /// <summary>Null when the frame is not meant for this device.</summary>
    protected abstract Instruction? Recognise(byte[] frame);

    protected abstract Response Execute(Instruction request);

    /// <summary>A true and framed report of a value that the request is not about.</summary>
    protected abstract byte[] Remark(Instruction request);

    private Response Answer(Instruction request)
    {
        var wasOn = State.IsOn;
        byte[] before = State.Faults.Has(Fault.Unasked) ? Remark(request) : [];
        var response = Execute(request);
        byte[] after = State.Faults.Has(Fault.JoinedReplies) ? Remark(request) : [];
        if (State.IsOn != wasOn)
        {
            State.Faults.NotePowerSwitch(wasOn);
        }

        return response.Bytes is [] ? response : response with { Bytes = [.. before, .. response.Bytes, .. after] };
    }

    private Utterance? Utter(Response response, bool mayHangUp)
    {
        var faults = State.Faults;
        return response.Bytes is []
            ? null
            : new Utterance(this, faults.Garble(response.Bytes), faults.TakeDelay())
            {
                IsSplit = faults.Has(Fault.SplitReplies),
                Then =
                    !mayHangUp ? null
                    : faults.Has(Fault.Resets) ? Ending.Reset
                    : faults.Has(Fault.HangsUp) || response.HangsUp ? Ending.Close
                    : null,
            };
    }

    private void Log(ReceivedCommand command)
    {
        _received.Enqueue(command);
        if (_received.Count > options.LogCapacity)
        {
            _received.Dequeue();
        }
    }
}
