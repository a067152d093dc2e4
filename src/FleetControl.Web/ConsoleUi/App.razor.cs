using FleetControl.Application;
using FleetControl.Web.Access;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.ConsoleUi;

/// <summary>The HTML document that the console runs in.</summary>
public partial class App
{
    [Inject]
    private FleetQueries Queries { get; set; } = null!;

    [Inject]
    private RequestAuthorizer Authorizer { get; set; } = null!;

    [CascadingParameter]
    private HttpContext Http { get; set; } = null!;

    private string? TokenHash => RequestAuthorizer.TokenOf(Http)?.Hash;

    private bool NeedsToken => Authorizer.NeedsToken(Http);
}
