using System.Globalization;
using FleetControl.Contracts;
using FleetControl.Domain.Venues;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>One day on the schedule page, and the job starts that are still to come on it.</summary>
internal sealed record AgendaDay(DateTime Date, List<StartDto> Starts)
{
    private const int MaxListedStarts = 8;

    public string Title => Date.ToString(TimeFormats.Day, CultureInfo.InvariantCulture);

    public IReadOnlyList<Closure> Closures { get; init; } = [];

    public IEnumerable<StartDto> ListedStarts => Starts.Take(MaxListedStarts);

    public string Footnote
    {
        get
        {
            if (Starts.Count == 0)
            {
                return Closures.Count == 0 ? "Nothing to come" : "";
            }

            var unlisted = Starts.Count - MaxListedStarts;
            return unlisted > 0 ? $"and {unlisted} more" : "";
        }
    }
}
