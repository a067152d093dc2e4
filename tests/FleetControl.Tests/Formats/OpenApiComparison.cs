using System.Text.Json.Nodes;

namespace FleetControl.Tests.Formats;

/// <summary>Finds where a live OpenAPI document would break a client of a pinned one. Additions are allowed.</summary>
internal static class OpenApiComparison
{
    /// <summary>The JSON paths of all that the live document has lost or changed.</summary>
    public static List<string> FindMissing(JsonNode? pinned, JsonNode? live, string path = "$")
    {
        if (pinned is JsonObject properties && live is JsonObject)
        {
            return [.. properties.SelectMany(each => FindMissing(each.Value, live[each.Key], $"{path}.{each.Key}"))];
        }

        if (pinned is JsonArray items && live is JsonArray liveItems)
        {
            var lost = items.Where(item => liveItems.All(liveItem => FindMissing(item, liveItem).Count > 0));
            return [.. lost.Select(item => $"{path}[{item?.ToJsonString()}]")];
        }

        return JsonNode.DeepEquals(pinned, live) ? [] : [path];
    }

    /// <summary>What the pinned operations require of a request now, and did not before.</summary>
    public static List<string> FindNewlyRequired(JsonNode pinned, JsonNode live)
    {
        var added = new List<string>();
        foreach (var (route, operations) in pinned["paths"]!.AsObject())
        {
            foreach (var (method, operation) in operations!.AsObject())
            {
                var path = $"$.paths.{route}.{method}";
                var before = FindRequired(pinned, operation, path);
                var now = FindRequired(live, live["paths"]?[route]?[method], path);
                added.AddRange(now.Except(before));
            }
        }

        return added;
    }

    private static List<string> FindRequired(JsonNode document, JsonNode? operation, string path)
    {
        var required = new List<string>();
        foreach (var parameter in operation?["parameters"]?.AsArray() ?? [])
        {
            CollectRequired(document, parameter, $"{path}.parameters[{parameter!["name"]}]", [], required);
        }

        CollectRequired(document, operation?["requestBody"], $"{path}.requestBody", [], required);
        return required;
    }

    private static void CollectRequired(
        JsonNode document,
        JsonNode? node,
        string path,
        HashSet<string> visitedSchemas,
        List<string> required
    )
    {
        if (node is JsonArray items)
        {
            foreach (var item in items)
            {
                CollectRequired(document, item, $"{path}[]", visitedSchemas, required);
            }
        }

        if (node is not JsonObject properties)
        {
            return;
        }

        // A parameter or a body says "required: true". A schema lists its required properties.
        if (properties["required"] is JsonValue isRequired && (bool)isRequired)
        {
            required.Add(path);
        }

        if (properties["required"] is JsonArray names)
        {
            required.AddRange(names.Select(name => $"{path}.{name}"));
        }

        var schemaId = properties["$ref"]?.ToString().Split('/')[^1];
        if (schemaId is not null && visitedSchemas.Add(schemaId))
        {
            CollectRequired(document, document["components"]?["schemas"]?[schemaId], path, visitedSchemas, required);
        }

        foreach (var (name, child) in properties)
        {
            CollectRequired(document, child, $"{path}.{name}", visitedSchemas, required);
        }
    }
}
