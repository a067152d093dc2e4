using System.Collections.Frozen;

namespace FleetControl.Simulator.Menus;

/// <summary>All that a model's front panel shows. Of two items with one name, the first counts.</summary>
/// <param name="environment">Facts about the source, the room or the unit, which a factory reset leaves alone.</param>
internal sealed class Menu(string model, IEnumerable<MenuItem> settings, ImmutableArray<MenuItem> environment)
{
    private readonly FrozenSet<string> _environmentNames = environment.Select(item => item.Name).ToFrozenSet();
    private readonly FrozenDictionary<string, MenuItem> _items = IndexByName([
        .. settings,
        .. environment,
        MenuItem.Signal,
    ]);

    public string Model => model;

    public MenuItem this[string name]
    {
        get
        {
            if (_items.TryGetValue(name, out var item))
            {
                return item;
            }

            var knownNames = string.Join(", ", _items.Keys.Order());
            throw new ArgumentException($"{model} has no setting '{name}'. It has: {knownNames}.");
        }
    }

    public bool Has(string name) => _items.ContainsKey(name);

    public bool SurvivesReset(string name) => name == MenuItem.Signal.Name || _environmentNames.Contains(name);

    private static FrozenDictionary<string, MenuItem> IndexByName(IEnumerable<MenuItem> items) =>
        items.DistinctBy(item => item.Name).ToFrozenDictionary(item => item.Name);
}
