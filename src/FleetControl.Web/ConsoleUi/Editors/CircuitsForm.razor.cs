using System.Text.Json.Nodes;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>The mains circuits and their limits on power-ons.</summary>
public partial class CircuitsForm
{
    private List<CircuitRow> _circuits = [];

    private protected override string Key => "circuits";

    private protected override void Fill(JsonNode? body) =>
        _circuits = [
            .. (body as JsonObject ?? []).Select(pair => new CircuitRow(pair.Key, pair.Value as JsonObject ?? [])),
        ];

    private protected override JsonNode? CreateBody()
    {
        var body = new JsonObject();
        foreach (var circuit in _circuits)
        {
            // A name that is there already gets a space, so that the check reports it, and no row is lost.
            var key = circuit.Name;
            while (body.ContainsKey(key))
            {
                key += " ";
            }

            body.Add(key, circuit.Limit.DeepClone());
        }

        return body.Count == 0 ? null : body;
    }

    private Task AddAsync()
    {
        var limit = new JsonObject { ["batch"] = "4", ["every"] = "2 seconds" };
        return ChangeAsync(() => _circuits.Add(new CircuitRow($"circuit-{_circuits.Count + 1}", limit)));
    }

    private sealed class CircuitRow(string name, JsonObject limit)
    {
        public string Name { get; set; } = name;

        public JsonObject Limit { get; } = limit;
    }
}
