using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using FleetControl.Domain.Verification;

namespace FleetControl.Contracts;

/// <summary>A saved conversation as a file, which a person can read before sharing it.</summary>
internal static class ConversationFile
{
    private static readonly JsonSerializerOptions Options = new(Json.Options)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static string Write(SavedConversation conversation) =>
        JsonSerializer.Serialize(conversation, Options) + "\n";

    public static SavedConversation Read(string text) =>
        JsonSerializer.Deserialize<SavedConversation>(text, Options) ?? throw new JsonException("The file is empty.");
}
