using FleetControl.Domain.Errors;

namespace FleetControl.Web.Api;

/// <summary>The <c>limit</c> parameter of the routes that list a history.</summary>
internal static class ListLimit
{
    private const int Default = 50;
    private const int Max = 1000;

    /// <summary>How many entries to list. Throws if the limit is out of range.</summary>
    public static int Resolve(int? limit)
    {
        if (limit is < 1 or > Max)
        {
            throw new InputException($"'limit' is from 1 to {Max}.");
        }

        return limit ?? Default;
    }
}
