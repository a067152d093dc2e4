using System.Text.Json.Serialization.Metadata;
using FleetControl.Contracts;
using FleetControl.Domain.Health;
using Microsoft.AspNetCore.OpenApi;

namespace FleetControl.Web.Api;

/// <summary>The title and the schema ids of the OpenAPI document.</summary>
internal static class OpenApiDocumentSetup
{
    /// <summary>
    /// Generated clients name their types after these ids, so a released id outlives its type's name.
    /// </summary>
    private static readonly Dictionary<Type, string> ReleasedSchemaIds = new()
    {
        [typeof(PreflightProblem)] = "Hindrance",
        [typeof(SampleDto)] = "Sample",
    };

    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = SchemaIdOf;
        options.AddDocumentTransformer(
            (document, _, _) =>
            {
                document.Info.Title = "FleetControl";
                return Task.CompletedTask;
            }
        );
    }

    private static string? SchemaIdOf(JsonTypeInfo type) =>
        ReleasedSchemaIds.GetValueOrDefault(type.Type) ?? OpenApiOptions.CreateDefaultSchemaReferenceId(type);
}
