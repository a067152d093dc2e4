using FleetControl.Contracts;
using Microsoft.AspNetCore.Builder;

namespace FleetControl.Web.Access;

/// <summary>On a route: the least role that may use it. A route without one is closed to all.</summary>
internal sealed record RequiredRole(Role Role);

/// <summary>Gives routes their <see cref="RequiredRole"/>.</summary>
internal static class RequiredRoleExtensions
{
    public static T Requires<T>(this T routes, Role role)
        where T : IEndpointConventionBuilder => routes.WithMetadata(new RequiredRole(role));
}
