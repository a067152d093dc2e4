using System.Text;
using FleetControl.Simulator.Connections;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lan;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator;

/// <summary>
/// What every device family shares: the lock, the command log, the front panel and the faults.
/// The protected members are only ever called under the lock, so a family needs none of its own.
/// </summary>
/// <param name="lanPort">Null for a device that has a serial port only.</param>
internal abstract class SimulatedDevice(string id, SimulationOptions options, LanPort? lanPort = null)
{
    public const string PlainTcpScheme = "tcp";

    private const string OddAnswerBody = "~odd~";

    // A fake clock would run a timer that is due at once on the spot, under the lock.
    private static readonly TimeSpan MinTimerDelay = TimeSpan.FromMilliseconds(1);

    private readonly Lock _lock = new();
    private readonly CommandLog _log = new(options.LogCapacity);
    private int _connectionCount;
    private ITimer? _leaveNetworkTimer;

    /// <summary>A fault was injected (true) or cleared (false). Raised outside the lock.</summary>
    public event Action<Fault, bool>? FaultChanged;

    /// <summary><see cref="HasLeftNetwork"/> may have changed. Raised outside the lock.</summary>
    public event Action? NetworkChanged;

    public string Id => id;

    public string Model => Values.Menu.Model;

    public TimeProvider Clock => options.Clock;

    /// <summary>Whether it answers a broadcast, as a MASTER does. Null leaves that to the first of its line.</summary>
    public bool? IsMaster { get; set; }

    /// <summary>Broadcasts do not reach it, though the frames with its own address do.</summary>
    public bool MissesBroadcasts { get; set; }

    public bool HasLanPort => lanPort is not null;

    /// <summary>The URL scheme of the link that leads to this device over TCP.</summary>
    public virtual string Scheme => PlainTcpScheme;

    public IReadOnlyList<ReceivedCommand> ReceivedCommands
    {
        get
        {
            lock (_lock)
            {
                return _log.ToList();
            }
        }
    }

    public IReadOnlyCollection<Fault> Faults
    {
        get
        {
            lock (_lock)
            {
                return Values.HasSignal ? [.. Values.Faults.Active] : [.. Values.Faults.Active, Fault.NoSignal];
            }
        }
    }

    /// <summary>The device is in the standby of <see cref="Fault.LeavesNetworkInStandby"/>.</summary>
    public bool HasLeftNetwork
    {
        get
        {
            lock (_lock)
            {
                return Values.Faults.HasLeftNetwork;
            }
        }
    }

    /// <summary>How long a connection may stay quiet; null is for ever.</summary>
    public TimeSpan? IdleTimeout => GetFaultDelay(Fault.IdleClose) ?? lanPort?.IdleTimeout;

    public abstract IFamilyQueries Queries { get; }

    protected abstract SimulatedValues Values { get; }

    /// <summary>True while a healthy device takes no commands, as when its lamp ignites.</summary>
    protected virtual bool IsUnresponsive => false;

    /// <summary>Reads the front panel, in menu terms.</summary>
    public string GetPanelValue(string setting)
    {
        lock (_lock)
        {
            return setting switch
            {
                "connections" => InvariantNumber.Format(_connectionCount),
                "refused-logins" => InvariantNumber.Format(lanPort?.RefusedLogins ?? 0),
                "locked-out" => lanPort is { IsLockedOut: true } ? "on" : "off",
                _ => Values[setting],
            };
        }
    }

    /// <summary>Works the front panel. The value must be on the menu; the device's state never forbids it.</summary>
    public void SetPanelValue(string setting, string value)
    {
        lock (_lock)
        {
            if (lanPort is not null && lanPort.TrySet(setting, value))
            {
                return;
            }

            var wasOn = Values.IsOn;
            Values[setting] = value;
            if (Values.IsOn == wasOn)
            {
                return;
            }

            UpdateNetworkAfterPowerSwitch();
        }

        NetworkChanged?.Invoke();
    }

    public void FactoryReset()
    {
        lock (_lock)
        {
            Values.RestoreDefaults();
        }
    }

    public void ClearReceivedCommands()
    {
        lock (_lock)
        {
            _log.Clear();
        }
    }

    public virtual bool SupportsFault(Fault fault) =>
        fault switch
        {
            Fault.SlowToReportPower or Fault.SilentAfterPower or Fault.LeavesNetworkInStandby => Values.HasStandby,
            Fault.LampWithoutFlag or Fault.NoLamp or Fault.Overheat => false,
            Fault.Failure or Fault.LoginExpires or Fault.DigestEveryCommand or Fault.BareErrors => false,
            Fault.SingleTemperature or Fault.InputWithSource or Fault.ClockBattery => false,
            _ => true,
        };

    public bool HasFault(Fault fault) => GetFaultDelay(fault) is not null;

    /// <summary>Null when the fault is not active; zero for one that takes no time.</summary>
    public TimeSpan? GetFaultDelay(Fault fault)
    {
        lock (_lock)
        {
            return Values.Faults.GetDelay(fault);
        }
    }

    public void InjectFault(Fault fault, TimeSpan? delay = null)
    {
        if (!SupportsFault(fault))
        {
            throw new ArgumentException($"The fault '{FaultNames.GetName(fault)}' cannot happen to {Model}.");
        }

        lock (_lock)
        {
            if (fault == Fault.NoSignal)
            {
                Values["signal"] = "absent";
                return;
            }

            Values.Faults.Add(fault, delay);
            if (fault == Fault.PowerCut)
            {
                Values.LosePower();
            }
        }

        FaultChanged?.Invoke(fault, true);
    }

    public void ClearFault(Fault fault)
    {
        lock (_lock)
        {
            if (fault == Fault.NoSignal)
            {
                Values["signal"] = "present";
            }

            var wasActive = Values.Faults.Remove(fault);
            if (wasActive && fault == Fault.PowerCut)
            {
                // Again, because the panel may have been worked in the meantime.
                Values.LosePower();
            }

            if (fault == Fault.LeavesNetworkInStandby)
            {
                StayOnNetwork();
            }
        }

        FaultChanged?.Invoke(fault, false);
        NetworkChanged?.Invoke();
    }

    public abstract IFrameReader CreateFrameReader();

    public void CountConnection() => Interlocked.Increment(ref _connectionCount);

    /// <summary>The login of a new connection and the bytes that greet it. A serial port has neither.</summary>
    public (ILogin? Login, byte[] Greeting) AcceptConnection()
    {
        lock (_lock)
        {
            var login = lanPort is null ? null : CreateLogin(lanPort);
            if (login is null || Values.Faults.IgnoresInput)
            {
                return (login, []);
            }

            return (login, Values.Faults.ApplyNullPadding(login.Greeting));
        }
    }

    /// <summary>Acts on one frame. Null when the device stays silent.</summary>
    public OutgoingResponse? Receive(byte[] frame, bool answersBroadcasts, PeerConnection connection)
    {
        lock (_lock)
        {
            var isHung = Values.Faults.Has(Fault.QueryHangs) && connection.HasHung(this);
            var isIgnored = Values.Faults.IgnoresInput || IsUnresponsive || isHung;
            if (!isIgnored && connection.Login?.Intercept(frame) is { } loginResponse)
            {
                // Disconnecting in the middle of a good login would leave no way in at all.
                return ApplyFaults(loginResponse, mayDisconnect: loginResponse.IsRefusal);
            }

            if (Parse(frame) is not { } command)
            {
                return null;
            }

            if (isIgnored || (command.IsBroadcast && MissesBroadcasts))
            {
                Log(frame, command, isRefused: false, isIgnored: true);
                return null;
            }

            if (HangsOn(command))
            {
                connection.MarkAsHung(this);
                Log(frame, command, isRefused: false, isIgnored: true);
                return null;
            }

            var response = Respond(command);
            Log(frame, command, response.IsRefusal, isIgnored: false);
            if (command.IsBroadcast && !(IsMaster ?? answersBroadcasts))
            {
                return null;
            }

            return ApplyFaults(response, mayDisconnect: true);
        }
    }

    protected virtual ILogin? CreateLogin(LanPort port) => null;

    /// <summary>Null when the frame is not meant for this device.</summary>
    protected abstract ParsedCommand? Parse(byte[] frame);

    protected abstract Response Execute(ParsedCommand command);

    /// <summary>A true and framed report of a value that the command is not about.</summary>
    protected abstract byte[] CreateUnsolicitedReport(ParsedCommand command);

    private Response Respond(ParsedCommand command)
    {
        var wasOn = Values.IsOn;
        byte[] reportBefore = Values.Faults.Has(Fault.Unasked) ? CreateUnsolicitedReport(command) : [];
        var response = ApplyOddAnswer(command, Execute(command));
        byte[] reportAfter = Values.Faults.Has(Fault.JoinedReplies) ? CreateUnsolicitedReport(command) : [];
        if (Values.IsOn != wasOn)
        {
            Values.Faults.OnPowerSwitched(wasOn);
            UpdateNetworkAfterPowerSwitch();
        }

        return response.IsSilent
            ? response
            : response with
            {
                Bytes = [.. reportBefore, .. response.Bytes, .. reportAfter],
            };
    }

    private bool HangsOn(ParsedCommand command) =>
        Values.Faults.Has(Fault.QueryHangs) && !command.IsWrite && Queries.Hangs(command.Text);

    private Response ApplyOddAnswer(ParsedCommand command, Response response)
    {
        if (!Values.Faults.Has(Fault.OddAnswers) || command.IsWrite)
        {
            return response;
        }

        if (Queries.IsHeartbeat(command.Text))
        {
            return response;
        }

        var answer = Queries.FrameAnswer(command.Text, response, OddAnswerBody);
        return response with { Bytes = Encoding.Latin1.GetBytes(answer), IsRefusal = false };
    }

    private void UpdateNetworkAfterPowerSwitch()
    {
        StayOnNetwork();
        if (Values.IsOn || Values.Faults.GetDelay(Fault.LeavesNetworkInStandby) is not { } delay)
        {
            return;
        }

        var dueTime = delay > MinTimerDelay ? delay : MinTimerDelay;
        _leaveNetworkTimer = Clock.CreateTimer(_ => LeaveNetwork(), state: null, dueTime, Timeout.InfiniteTimeSpan);
    }

    private void StayOnNetwork()
    {
        _leaveNetworkTimer?.Dispose();
        _leaveNetworkTimer = null;
        Values.Faults.HasLeftNetwork = false;
    }

    private void LeaveNetwork()
    {
        lock (_lock)
        {
            // The timer may have been stopped while this waited for the lock.
            Values.Faults.HasLeftNetwork = _leaveNetworkTimer is not null;
        }

        NetworkChanged?.Invoke();
    }

    private OutgoingResponse? ApplyFaults(Response response, bool mayDisconnect)
    {
        if (response.IsSilent)
        {
            return null;
        }

        var bytes = Values.Faults.ApplyNoiseAndPadding(response.Bytes);
        var delay = response.Delay + Values.Faults.TakeResponseDelay();
        return new OutgoingResponse(this, bytes, delay)
        {
            IsSplit = Values.Faults.Has(Fault.SplitReplies),
            DisconnectAfter = mayDisconnect ? Values.Faults.GetDisconnectAfter(response) : null,
        };
    }

    private void Log(byte[] frame, ParsedCommand command, bool isRefused, bool isIgnored) =>
        _log.Add(new ReceivedCommand(Clock.GetUtcNow(), frame, command.Text, command.IsWrite, isRefused, isIgnored));
}
