using FleetControl.Domain.Health;

namespace FleetControl.Tests.Domain.Health;

/// <summary>The forecast of the day on which a lamp is due.</summary>
public sealed class LampUseTests
{
    private const int Limit = 1000;

    private static readonly DateTimeOffset Day = new(2027, 1, 1, 0, 0, 0, TimeSpan.Zero);

    [Fact]
    public void A_lamps_due_date_follows_its_use_since_it_was_fitted()
    {
        var use = LampUse.Of([(Day, 2900), (Day.AddDays(2), 0), (Day.AddDays(7), 50), (Day.AddDays(12), 100)]);

        Assert.Equal(new DateOnly(2027, 4, 13), use!.ForecastDueDate(Limit));
    }

    [Fact]
    public void A_lamp_with_one_day_of_history_has_no_due_date() =>
        Assert.Null(LampUse.Of([(Day, 10), (Day.AddDays(1), 20)])!.ForecastDueDate(Limit));

    [Fact]
    public void A_lamp_that_is_not_used_has_no_due_date() =>
        Assert.Null(LampUse.Of([(Day, 10), (Day.AddDays(20), 10)])!.ForecastDueDate(Limit));
}
