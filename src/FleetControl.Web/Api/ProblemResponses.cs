using System.Data.Common;
using System.Text.RegularExpressions;
using FleetControl.Domain.Errors;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>Turns refusals into RFC 9457 problem details.</summary>
internal static partial class ProblemResponses
{
    public static IApplicationBuilder UseProblemResponses(this IApplicationBuilder app) =>
        app.UseStatusCodePages(context =>
                Results.Problem(statusCode: context.HttpContext.Response.StatusCode).ExecuteAsync(context.HttpContext)
            )
            .Use(
                async (http, next) =>
                {
                    try
                    {
                        await next(http);
                    }
                    catch (Exception failure) when (!http.Response.HasStarted && Answer(failure) is { } problem)
                    {
                        await problem.ExecuteAsync(http);
                    }
                }
            );

    private static IResult? Answer(Exception failure) =>
        failure switch
        {
            InputException input => Results.Problem(
                input.Message,
                statusCode: input.IsNotFound ? StatusCodes.Status404NotFound : StatusCodes.Status400BadRequest,
                extensions: new Dictionary<string, object?>
                {
                    ["problems"] = input.Problems.Select(problem => problem.ToString()),
                }
            ),
            BadHttpRequestException request => Results.Problem(
                ClrType().Replace(request.Message, "Cannot read the parameter \""),
                statusCode: request.StatusCode
            ),
            ConflictException => Results.Problem(failure.Message, statusCode: StatusCodes.Status409Conflict),
            UnavailableException => Results.Problem(
                failure.Message,
                statusCode: StatusCodes.Status503ServiceUnavailable
            ),
            DbException => Results.Problem(
                $"Storage cannot be read: {failure.Message}",
                statusCode: StatusCodes.Status503ServiceUnavailable
            ),
            _ => null,
        };

    [GeneratedRegex("""Failed to bind parameter "\S+ """)]
    private static partial Regex ClrType();
}
