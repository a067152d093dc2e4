using System.Collections.Concurrent;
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
    /// <summary>The results of <see cref="WithoutQueries"/>, by the names skipped.</summary>
    private readonly ConcurrentDictionary<string, Profile> _variants = new();
    private readonly FrozenDictionary<string, Parameter> _byName = parameters.ToFrozenDictionary(parameter =>
        parameter.Name
    );

    public string Model { get; } = model;

    public string Title { get; init; } = model;

    /// <summary>The names of the products that it stands for, with wildcards, as in "PT-*".</summary>
    public ImmutableArray<string> Covers { get; init; } = [];

    /// <summary>This model, then the one it extends, and so on.</summary>
    public ImmutableArray<string> Lineage { get; init; } = [model];

    /// <summary>The same for two profiles that were loaded from the same facts.</summary>
    public string Fingerprint { get; init; } = model;

    public string Protocol { get; } = protocol;

    public Timing Timing { get; } = timing;

    public int Baud { get; init; } = 9600;

    /// <summary>The hours that its light source lasts, if that is not a lamp.</summary>
    public int? LightLifeHours { get; init; }

    /// <summary>Facts about the model that only its protocol family understands.</summary>
    public ImmutableDictionary<string, string> Options { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>Those of the family's keys that hold several texts.</summary>
    public OptionLists Lists { get; init; } = OptionLists.Empty;

    /// <summary>What is unconfirmed about the model as a whole.</summary>
    public ImmutableArray<string> Unconfirmed { get; init; } = [];

    /// <summary>Its settings and its readings.</summary>
    public ImmutableArray<Parameter> Parameters { get; } = parameters;

    public ImmutableArray<DeviceAction> Actions { get; } = actions;

    /// <summary>The parameters that can be written.</summary>
    public ImmutableArray<Parameter> Settings { get; } =
    [.. parameters.Where(parameter => parameter.Write is not null)];

    /// <summary>The text of every command it can send.</summary>
    public IEnumerable<string> Commands
    {
        get
        {
            var ofParameters = Parameters.SelectMany(parameter => new[] { parameter.Write, parameter.Read });
            var ofActions = Actions.Select(action => action.Command);
            return ofParameters.OfType<WireCommand>().Concat(ofActions).Select(command => command.Text);
        }
    }

    /// <summary>The query that tells whether the device is there at all: power where it has one.</summary>
    public Parameter Heartbeat =>
        field ??= Find(Names.Power) is { Read: not null } power
            ? power
            : Parameters.First(parameter => parameter.Read is not null);

    /// <summary>
    /// On a model with no signal query: a setting whose query the manual confirms to be refused without a signal, so
    /// that a refusal is evidence of that.
    /// </summary>
    public Parameter? SignalWitness { get; } = FindSignalWitness(parameters);

    /// <summary>
    /// What is polled, in the order of a first survey: what the audience sees, then the device's health, then the rest.
    /// </summary>
    public ImmutableArray<Parameter> PollOrder { get; } = [.. parameters.Where(IsPolled).OrderBy(SurveyRankOf)];

    public Parameter this[string name] => _byName[name];

    /// <summary>The same model, never asked for some names. Devices that skip the same ones share it.</summary>
    public Profile WithoutQueries(IReadOnlyCollection<string> queries)
    {
        if (queries.Count == 0)
        {
            return this;
        }

        var key = string.Join(' ', queries.Order(StringComparer.Ordinal));
        return _variants.GetOrAdd(key, _ => CreateVariant(queries, key));
    }

    public Parameter? Find(string name) => _byName.GetValueOrDefault(name);

    public bool CanSet(string name, Value value) => FindSetting(name) is { } setting && setting.Values.Contains(value);

    public Parameter? FindSetting(string name) => Find(name) is { Write: not null } setting ? setting : null;

    /// <summary>The settings that an action may change: all of them, unless the profile says which.</summary>
    public IEnumerable<string> DisturbedBy(DeviceAction action) =>
        action.Disturbs.IsEmpty ? Settings.Select(setting => setting.Name) : action.Disturbs;

    public DeviceAction? FindAction(string name) => Actions.FirstOrDefault(action => action.Name == name);

    private static Parameter? FindSignalWitness(ImmutableArray<Parameter> parameters)
    {
        var hasSignalQuery = parameters.Any(parameter => parameter.Name == Names.Signal);
        return hasSignalQuery ? null : parameters.FirstOrDefault(IsRefusedWithoutSignal);
    }

    private static bool IsRefusedWithoutSignal(Parameter parameter)
    {
        var isSettingOfEveryInput = parameter.Write is { Acceptability.Inputs.IsEmpty: true };
        if (!isSettingOfEveryInput || parameter.Read is not { IsConfirmed: true } query)
        {
            return false;
        }

        var isRowConfirmed = !parameter.Unconfirmed.Contains("query-refused");
        return isRowConfirmed && query.Acceptability.Refused.Contains(Condition.NoSignal);
    }

    private static bool IsPolled(Parameter parameter) => parameter.Read is not null && parameter.Poll != PollRate.Never;

    private static SurveyRank SurveyRankOf(Parameter parameter) =>
        parameter switch
        {
            { Poll: PollRate.Often } or { Name: Names.Input or Names.Shutter } => SurveyRank.SeenByAudience,
            { Poll: PollRate.Regular } or { Name: Names.LampHours } => SurveyRank.Health,
            _ => SurveyRank.Other,
        };

    private Profile CreateVariant(IReadOnlyCollection<string> skippedQueries, string key)
    {
        var kept = Parameters
            .Select(parameter => skippedQueries.Contains(parameter.Name) ? parameter with { Read = null } : parameter)
            .Where(parameter => parameter.Read is not null || parameter.Write is not null);
        return new Profile(Model, Protocol, Timing, [.. kept], Actions)
        {
            Fingerprint = $"{Fingerprint} without {key}",
            Title = Title,
            Lineage = Lineage,
            Baud = Baud,
            LightLifeHours = LightLifeHours,
            Options = Options,
            Lists = Lists,
            Unconfirmed = Unconfirmed,
        };
    }

    /// <summary>The order in which a device's parameters are first read.</summary>
    private enum SurveyRank
    {
        SeenByAudience,
        Health,
        Other,
    }
}
