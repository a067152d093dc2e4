using FleetControl.Contracts;
using FleetControl.Web.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace FleetControl.Web.Api;

/// <summary>The API's routes by role. There is no way to map one without choosing its role.</summary>
internal sealed class ApiRoutes(RouteGroupBuilder root)
{
    public RouteGroupBuilder Viewer { get; } = root.MapGroup("").Requires(Role.Viewer).WithTags("viewer");

    public RouteGroupBuilder Operator { get; } = root.MapGroup("").Requires(Role.Operator).WithTags("operator");

    public RouteGroupBuilder Admin { get; } = root.MapGroup("").Requires(Role.Admin).WithTags("admin");
}
