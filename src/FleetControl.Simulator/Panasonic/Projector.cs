using System.Globalization;

namespace FleetControl.Simulator.Panasonic;

/// <summary>A Panasonic projector on its RS-232C port.</summary>
internal sealed class Projector(string id, ProjectorModel model, string? address, SimulationOptions options)
    : SimulatedDevice(id, model.Name, options.Clock)
{
    private const string AllUnits = "ZZ";

    private static readonly Choice Phases = new(("off", "0"), ("warming", "1"), ("on", "2"), ("cooling", "3"));

    private readonly string _unit = UnitOf(model, address);
    private readonly ProjectorState _state = new(model, new Lamp(options));

    protected override bool HasSignal
    {
        get => _state.Is("signal", "present");
        set => _state["signal"] = value ? "present" : "absent";
    }

    protected override bool IsDeaf => _state.Lamp.IsIgniting;

    public override IFrameReader CreateFrameReader() => new SerialFrames();

    protected override Instruction? Recognise(byte[] frame)
    {
        var text = SerialFrames.Unwrap(frame);
        if (!model.IsAddressed)
        {
            return Describe(text, isBroadcast: false);
        }

        // The specification shows addressed frames only, so a plain one is taken as meant for nobody.
        return text is ['A', 'D', _, _, ';', .. var command] && text[2..4] is var unit && (unit == _unit || unit == AllUnits)
            ? Describe(command, isBroadcast: unit == AllUnits)
            : null;
    }

    protected override Response Execute(Instruction request)
    {
        var parts = request.Text.Split(':', 2);
        var answer = model.Commands.GetValueOrDefault(parts[0])?.Answer(_state, parts.ElementAtOrDefault(1)) ?? Errors.NotNow;
        return new Response(SerialFrames.Wrap(answer), Refused: answer is Errors.NotNow or Errors.BadParameter);
    }

    protected override string ReadPanel(string setting) =>
        setting == "power" ? Phases.Decode(_state.Lamp.Phase.ToString("D")) : _state[setting];

    protected override void WritePanel(string setting, string value)
    {
        if (setting == "power")
        {
            var phase = Phases.Encode(value) ?? throw new ArgumentException($"'{value}' is not a value of power. Use {Phases.Menu}.");
            _state.SwitchLamp(Enum.Parse<LampPhase>(phase));
        }
        else
        {
            _state[setting] = value;
        }
    }

    protected override void RestoreDefaults()
    {
        _state.Reset(model.Menu.Select(setting => setting.Name));
        _state.SwitchLamp(LampPhase.Off);
    }

    protected override void LosePower() => _state.SwitchLamp(LampPhase.Off);

    private static Instruction Describe(string command, bool isBroadcast) => new(command, IsWrite: !command.StartsWith('Q'), isBroadcast);

    private static string UnitOf(ProjectorModel model, string? address) => address switch
    {
        null or AllUnits => AllUnits,
        _ when !model.IsAddressed => throw new ArgumentException($"{model.Name} takes no address."),
        _ when int.TryParse(address, CultureInfo.InvariantCulture, out var unit) && unit is >= 1 and <= 64 =>
            unit.ToString("D2", CultureInfo.InvariantCulture),
        _ => throw new ArgumentException($"'{address}' is not an address of a {model.Name}. Use 01 to 64, or {AllUnits}."),
    };
}
