using System.Collections.Frozen;

namespace FleetControl.Simulator.Menus;

/// <summary>All that a model's front panel shows.</summary>
/// <param name="surroundings">What a factory reset leaves alone. Of two with one name, the first counts.</param>
internal sealed class Menu(string model, IEnumerable<MenuItem> settings, ImmutableArray<MenuItem> surroundings)
{
    private readonly FrozenSet<string> _surroundings = surroundings.Select(item => item.Name).ToFrozenSet();
    private readonly FrozenDictionary<string, MenuItem> _items = settings
        .Concat(surroundings)
        .Append(MenuItem.Signal)
        .DistinctBy(item => item.Name)
        .ToFrozenDictionary(item => item.Name);

    public string Model => model;

    public MenuItem this[string name] =>
        _items.GetValueOrDefault(name)
        ?? throw new ArgumentException(
            $"{model} has no setting '{name}'. It has: {string.Join(", ", _items.Keys.Order())}."
        );

    public bool Has(string name) => _items.ContainsKey(name);

    public bool SurvivesReset(string name) => name == MenuItem.Signal.Name || _surroundings.Contains(name);
}
