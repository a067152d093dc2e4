using System.Collections.Frozen;

namespace FleetControl.Domain.Profiles;

/// <summary>Everything FleetControl knows about one model.</summary>
internal sealed class Profile(
    string model,
    string protocol,
    Timing timing,
    ImmutableArray<Parameter> parameters,
    ImmutableArray<DeviceAction> actions
)
{
    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, Profile> _variants = new();
    private readonly FrozenDictionary<string, Parameter> _byName = parameters.ToFrozenDictionary(parameter =>
        parameter.Name
    );

    public string Model { get; } = model;

    public string Title { get; init; } = model;

    /// <summary>This model, then the one it extends, and so on.</summary>
    public ImmutableArray<string> Lineage { get; init; } = [model];

    /// <summary>The same for two readings of the same facts.</summary>
    public string Fingerprint { get; init; } = model;

    public string Protocol { get; } = protocol;

    public Timing Timing { get; } = timing;

    public int Baud { get; init; } = 9600;

    /// <summary>The hours that its light source lasts, if that is not a lamp.</summary>
    public int? LightLife { get; init; }

    /// <summary>Facts about the model that only its protocol family understands.</summary>
    public ImmutableDictionary<string, string> Options { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>What is unconfirmed about the model as a whole.</summary>
    public ImmutableArray<string> Unconfirmed { get; init; } = [];

    public ImmutableArray<Parameter> Parameters { get; } = parameters;

    public ImmutableArray<DeviceAction> Actions { get; } = actions;

    public ImmutableArray<Parameter> Settings { get; } =
    [.. parameters.Where(parameter => parameter.Write is not null)];

    /// <summary>The text of every command it can send.</summary>
    public IEnumerable<string> Commands =>
        Parameters
            .SelectMany(parameter => (WireCommand?[])[parameter.Write, parameter.Read])
            .OfType<WireCommand>()
            .Concat(Actions.Select(action => action.Command))
            .Select(command => command.Text);

    /// <summary>The query that tells whether the device is there at all: power where it has one.</summary>
    public Parameter Heartbeat =>
        Find(Names.Power) is { Read: not null } power
            ? power
            : Parameters.First(parameter => parameter.Read is not null);

    /// <summary>On a model with no signal query: one that its manual confirms to be refused without a signal, whose refusal is then evidence.</summary>
    public Parameter? SignalWitness { get; } =
        parameters.Any(parameter => parameter.Name == Names.Signal)
            ? null
            : parameters.FirstOrDefault(parameter =>
                parameter is { Read.IsConfirmed: true, Write.Acceptability.Inputs.IsEmpty: true }
                && parameter.Read.Acceptability.Refused.Contains(Condition.NoSignal)
                && !parameter.Unconfirmed.Contains("query-refused")
            );

    /// <summary>What is polled, in the order of a first survey: what the audience sees, then the device's health, then the rest.</summary>
    public ImmutableArray<Parameter> PollOrder { get; } =
    [
        .. parameters
            .Where(parameter => parameter is { Read: not null, Poll: not PollRate.Never })
            .OrderBy(parameter =>
                parameter switch
                {
                    { Poll: PollRate.Often } or { Name: Names.Input or Names.Shutter } => 0,
                    { Poll: PollRate.Regular } or { Name: Names.LampHours } => 1,
                    _ => 2,
                }
            ),
    ];

    public Parameter this[string name] => _byName[name];

    /// <summary>The same model, never asked for some names. Devices that skip the same ones share it.</summary>
    public Profile Skipping(IReadOnlyCollection<string> queries) =>
        queries.Count == 0
            ? this
            : _variants.GetOrAdd(string.Join(' ', queries.Order(StringComparer.Ordinal)), skipped =>
            {
                var kept = Parameters
                    .Select(parameter => queries.Contains(parameter.Name) ? parameter with { Read = null } : parameter)
                    .Where(parameter => (parameter.Read ?? parameter.Write) is not null);
                return new Profile(Model, Protocol, Timing, [.. kept], Actions)
                {
                    Fingerprint = $"{Fingerprint} without {skipped}",
                    Title = Title,
                    Lineage = Lineage,
                    Baud = Baud,
                    LightLife = LightLife,
                    Options = Options,
                    Unconfirmed = Unconfirmed,
                };
            });

    public Parameter? Find(string name) => _byName.GetValueOrDefault(name);

    public Parameter? FindSetting(string name) => Find(name) is { Write: not null } setting ? setting : null;

    public IEnumerable<string> DisturbedBy(DeviceAction action) =>
        action.Disturbs.IsEmpty ? Settings.Select(setting => setting.Name) : action.Disturbs;

    public DeviceAction? FindAction(string name) => Actions.FirstOrDefault(action => action.Name == name);
}

internal sealed record Timing
{
    /// <summary>The silence a line needs between a reply and the next command.</summary>
    public TimeSpan Gap { get; init; }

    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>How long the device is sent nothing at all after it accepted power-on.</summary>
    public TimeSpan Deaf { get; init; }

    /// <summary>The longest a start may take. Until then silence and refusals are no fault.</summary>
    public TimeSpan WarmUp { get; init; }

    public TimeSpan CoolDown { get; init; }

    /// <summary>How long the lamp must have burned before it is put out.</summary>
    public TimeSpan MinOn { get; init; }

    /// <summary>How long the lamp must have been out before it is struck again.</summary>
    public TimeSpan MinOff { get; init; }
}
