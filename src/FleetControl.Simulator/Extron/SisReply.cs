namespace FleetControl.Simulator.Extron;

/// <summary>One line in answer to a command.</summary>
/// <param name="Tagged">The line in full, as a write always gets it.</param>
/// <param name="Bare">What a query gets in verbose modes 0 and 1, if that differs.</param>
internal sealed record SisReply(string Tagged, string? Bare = null, bool IsError = false)
{
    public static SisReply BadInput { get; } = new("E01", IsError: true);

    public static SisReply BadCommand { get; } = new("E10", IsError: true);

    public static SisReply BadParameter { get; } = new("E13", IsError: true);

    public static SisReply NotInThisConfiguration { get; } = new("E14", IsError: true);

    public static SisReply NotForThisSignal { get; } = new("E17", IsError: true);
}
