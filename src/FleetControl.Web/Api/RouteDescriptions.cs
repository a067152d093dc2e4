using FleetControl.Contracts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.OpenApi;

namespace FleetControl.Web.Api;

/// <summary>Tells OpenAPI what it cannot see in a handler's signature.</summary>
internal static class RouteDescriptions
{
    public static RouteHandlerBuilder StartsRun(this RouteHandlerBuilder route) =>
        route.Produces<RunDto>().Produces<RunDto>(StatusCodes.Status202Accepted).EditOperation(AddIdempotencyKey);

    public static RouteHandlerBuilder TakesSettings(this RouteHandlerBuilder route) =>
        route.EditOperation(AddSettingsBody);

    private static void AddIdempotencyKey(OpenApiOperation operation)
    {
        var header = new OpenApiParameter
        {
            Name = HttpContextExtensions.IdempotencyKeyHeader,
            In = ParameterLocation.Header,
            Description = "A request that repeats a key answers the first one's run, and changes nothing.",
            Schema = new OpenApiSchema { Type = JsonSchemaType.String },
        };
        operation.Parameters ??= [];
        operation.Parameters.Add(header);
    }

    private static void AddSettingsBody(OpenApiOperation operation)
    {
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Description = """Settings and their values, such as {"power": "on"}. Null clears one.""",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/json"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.Object } },
            },
        };
    }

    private static RouteHandlerBuilder EditOperation(this RouteHandlerBuilder route, Action<OpenApiOperation> edit) =>
        route.AddOpenApiOperationTransformer(
            (operation, _, _) =>
            {
                edit(operation);
                return Task.CompletedTask;
            }
        );
}
