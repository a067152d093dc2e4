using FleetControl.Contracts;
using FleetControl.Web.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.OpenApi;

namespace FleetControl.Web.Api;

/// <summary>The API's routes by role. There is no way to map one without choosing its role.</summary>
internal sealed class ApiRoutes(RouteGroupBuilder root)
{
    public RouteGroupBuilder Viewer { get; } = root.MapGroup("").Requires(Role.Viewer).WithTags("viewer");

    public RouteGroupBuilder Operator { get; } = root.MapGroup("").Requires(Role.Operator).WithTags("operator");

    public RouteGroupBuilder Admin { get; } = root.MapGroup("").Requires(Role.Admin).WithTags("admin");
}

/// <summary>What OpenAPI cannot see in a handler's signature.</summary>
internal static class RouteDescriptions
{
    public static RouteHandlerBuilder StartsRun(this RouteHandlerBuilder route) =>
        route
            .Produces<RunDto>()
            .Produces<RunDto>(StatusCodes.Status202Accepted)
            .Describe(operation =>
                (operation.Parameters ??= []).Add(
                    new OpenApiParameter
                    {
                        Name = HttpContextExtensions.KeyHeader,
                        In = ParameterLocation.Header,
                        Description = "A request that repeats a key answers the first one's run, and changes nothing.",
                        Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                    }
                )
            );

    public static RouteHandlerBuilder TakesSettings(this RouteHandlerBuilder route) =>
        route.Describe(operation =>
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Description = """Settings and their values, such as {"power": "on"}. Null clears one.""",
                Content = new Dictionary<string, OpenApiMediaType>
                {
                    ["application/json"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.Object } },
                },
            }
        );

    private static RouteHandlerBuilder Describe(this RouteHandlerBuilder route, Action<OpenApiOperation> edit) =>
        route.AddOpenApiOperationTransformer(
            (operation, _, _) =>
            {
                edit(operation);
                return Task.CompletedTask;
            }
        );
}
