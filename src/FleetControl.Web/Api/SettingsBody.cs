using System.Text.Json;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>A JSON object of settings. It is read whatever the content type, which show controllers often cannot set.</summary>
internal static class SettingsBody
{
    private const string Cure = """Send a JSON object such as {"power": "on"}.""";

    public static async Task<List<KeyValuePair<string, string?>>> ReadAsync(HttpRequest request)
    {
        try
        {
            using var body = await JsonDocument.ParseAsync(
                request.Body,
                new JsonDocumentOptions { AllowDuplicateProperties = false, MaxDepth = 8 },
                request.HttpContext.RequestAborted
            );
            return body.RootElement.ValueKind == JsonValueKind.Object
                ?
                [
                    .. body
                        .RootElement.EnumerateObject()
                        .Select(setting => KeyValuePair.Create(setting.Name, Text(setting))),
                ]
                : throw new InputException($"The body is not an object. {Cure}");
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw new InputException($"The body is not valid JSON: {failure.Message} {Cure}");
        }
    }

    private static string? Text(JsonProperty setting) =>
        setting.Value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.String => setting.Value.GetString(),
            JsonValueKind.Array or JsonValueKind.Object => throw new InputException(
                $"{Wording.Quote(setting.Name)} needs a word or a number. {Cure}"
            ),
            _ => setting.Value.GetRawText(),
        };
}
