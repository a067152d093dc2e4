using System.Globalization;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>A series of values, scaled to a chart's SVG view box.</summary>
/// <param name="Low">The value at the bottom edge.</param>
/// <param name="High">The value at the top edge.</param>
/// <param name="Duration">The time from the left edge to the right.</param>
/// <param name="Line">The points of the line, as SVG writes them.</param>
internal sealed record ChartPlot(double Low, double High, TimeSpan Duration, string Line)
{
    private const int Width = 100;
    private const int Height = 40;
    private const int MinPoints = 2;

    /// <summary>Keeps the line off the top and bottom edges, in the unit of the values.</summary>
    private const int Margin = 1;

    public static string ViewBox { get; } = $"0 0 {Width} {Height}";

    /// <summary>The outline of the area under the line.</summary>
    public string Area => $"0,{Height} {Line} {Width},{Height}";

    /// <summary>Null if there are too few points for a line.</summary>
    public static ChartPlot? Of(IReadOnlyList<(DateTimeOffset At, double Value)> points)
    {
        if (points.Count < MinPoints)
        {
            return null;
        }

        var low = Math.Floor(points.Min(point => point.Value)) - Margin;
        var high = Math.Ceiling(points.Max(point => point.Value)) + Margin;
        var start = points[0].At;
        var duration = points[^1].At - start;

        var coordinates = new List<string>(points.Count);
        foreach (var point in points)
        {
            var x = Width * (point.At - start).TotalSeconds / duration.TotalSeconds;
            var y = Height * (high - point.Value) / (high - low);
            coordinates.Add(string.Create(CultureInfo.InvariantCulture, $"{x:0.##},{y:0.##}"));
        }

        return new ChartPlot(low, high, duration, string.Join(' ', coordinates));
    }
}
