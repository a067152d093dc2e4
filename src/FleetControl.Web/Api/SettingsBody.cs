using System.Text.Json;
using FleetControl.Application;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>
/// A request body that is a JSON object of settings, or a string such as "power off". It is read whatever the content
/// type, which show controllers often cannot set.
/// </summary>
internal static class SettingsBody
{
    private const string Hint = """Send a JSON object such as {"power": "on"}.""";

    private static readonly JsonDocumentOptions Options = new() { AllowDuplicateProperties = false, MaxDepth = 8 };

    /// <summary>Each setting's name and the text of its value. Null clears a setting.</summary>
    public static async Task<List<KeyValuePair<string, string?>>> ReadAsync(HttpRequest request, FleetCommands commands)
    {
        try
        {
            using var body = await JsonDocument.ParseAsync(request.Body, Options, request.HttpContext.RequestAborted);
            if (body.RootElement.ValueKind == JsonValueKind.String)
            {
                return commands.ParseSettings(body.RootElement.GetString()!);
            }

            if (body.RootElement.ValueKind != JsonValueKind.Object)
            {
                throw new InputException($"The body is not an object. {Hint}");
            }

            var settings = body.RootElement.EnumerateObject();
            return [.. settings.Select(setting => KeyValuePair.Create(setting.Name, ReadValue(setting)))];
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw new InputException($"The body is not valid JSON: {failure.Message} {Hint}");
        }
    }

    private static string? ReadValue(JsonProperty setting)
    {
        var value = setting.Value;
        if (value.ValueKind is JsonValueKind.Array or JsonValueKind.Object)
        {
            throw new InputException($"{Wording.Quote(setting.Name)} needs a word or a number. {Hint}");
        }

        return value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.String => value.GetString(),
            _ => value.GetRawText(),
        };
    }
}
