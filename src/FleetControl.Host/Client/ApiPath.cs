namespace FleetControl.Host.Client;

/// <summary>A path below /api/v1, in which whatever a user typed is escaped.</summary>
internal sealed record ApiPath(string Path)
{
    private const string Prefix = "api/v1/";

    /// <summary>Escapes each interpolated value, so that a name with '/' or '?' in it stays one segment.</summary>
    public static ApiPath Of(FormattableString path)
    {
        object[] escaped = [.. path.GetArguments().Select(value => Uri.EscapeDataString($"{value}"))];
        return new ApiPath(Prefix + string.Format(null, path.Format, escaped));
    }

    /// <summary>Adds a query parameter, unless its value is null.</summary>
    public ApiPath WithQuery(string name, string? value)
    {
        if (value is null)
        {
            return this;
        }

        var separator = Path.Contains('?', StringComparison.Ordinal) ? '&' : '?';
        return new ApiPath($"{Path}{separator}{name}={Uri.EscapeDataString(value)}");
    }
}
