namespace FleetControl.Host.Client;

/// <summary>A path below /api/v1 in which users' text stays text.</summary>
internal sealed record ApiPath(string Path)
{
    public static ApiPath Of(FormattableString path) =>
        new(
            "api/v1/"
                + string.Format(
                    null,
                    path.Format,
                    [.. path.GetArguments().Select(part => Uri.EscapeDataString($"{part}"))]
                )
        );

    public ApiPath With(string name, string? value) =>
        value is null
            ? this
            : new ApiPath(
                $"{Path}{(Path.Contains('?', StringComparison.Ordinal) ? '&' : '?')}{name}={Uri.EscapeDataString(value)}"
            );
}
