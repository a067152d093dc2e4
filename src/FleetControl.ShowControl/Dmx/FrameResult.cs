namespace FleetControl.ShowControl.Dmx;

/// <summary>What the <see cref="EdgeDetector"/> made of one frame.</summary>
internal sealed record FrameResult(IReadOnlyList<Edge> Edges, string? WhyIgnored = null)
{
    public static FrameResult Quiet { get; } = new([]);

    public static FrameResult Ignored(string why) => new([], why);
}
