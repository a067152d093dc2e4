using System.Data.Common;
using System.Text.RegularExpressions;
using FleetControl.Domain.Errors;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>Turns refusals into RFC 9457 problem details.</summary>
internal static partial class ProblemResponses
{
    public static IApplicationBuilder UseProblemResponses(this IApplicationBuilder app) =>
        app.UseStatusCodePages(WriteStatusAsProblemAsync).Use(CatchRefusalsAsync);

    private static Task WriteStatusAsProblemAsync(StatusCodeContext context)
    {
        var http = context.HttpContext;
        return Results.Problem(statusCode: http.Response.StatusCode).ExecuteAsync(http);
    }

    private static async Task CatchRefusalsAsync(HttpContext http, RequestDelegate next)
    {
        try
        {
            await next(http);
        }
        catch (Exception failure) when (!http.Response.HasStarted && ToProblem(failure) is { } problem)
        {
            await problem.ExecuteAsync(http);
        }
    }

    /// <summary>Null for an exception that is not a refusal.</summary>
    private static IResult? ToProblem(Exception failure) =>
        failure switch
        {
            InputException input => ToInputProblem(input),
            BadHttpRequestException request => Problem(request.StatusCode, WithoutClrTypeName(request.Message)),
            StaleEditException => Problem(StatusCodes.Status412PreconditionFailed, failure.Message),
            ConflictException => Problem(StatusCodes.Status409Conflict, failure.Message),
            UnavailableException => Problem(StatusCodes.Status503ServiceUnavailable, failure.Message),
            DbException => Problem(
                StatusCodes.Status503ServiceUnavailable,
                $"Storage cannot be read: {failure.Message}"
            ),
            _ => null,
        };

    private static IResult ToInputProblem(InputException input)
    {
        var status = input.IsNotFound ? StatusCodes.Status404NotFound : StatusCodes.Status400BadRequest;
        var extensions = new Dictionary<string, object?>
        {
            ["problems"] = input.Problems.Select(problem => problem.ToString()),
        };
        return Results.Problem(input.Message, statusCode: status, extensions: extensions);
    }

    private static IResult Problem(int status, string detail) => Results.Problem(detail, statusCode: status);

    /// <summary>ASP.NET names the CLR type of a parameter that it cannot bind, which means nothing to a user.</summary>
    private static string WithoutClrTypeName(string message) =>
        BindingFailurePrefix().Replace(message, "Cannot read the parameter \"");

    [GeneratedRegex("""Failed to bind parameter "\S+ """)]
    private static partial Regex BindingFailurePrefix();
}
