namespace FleetControl.Domain.Jobs;

/// <summary>What a reading or a setting should be: one value, or a number within limits.</summary>
internal sealed record Expectation(string Name, Value? Is = null, decimal? Min = null, decimal? Max = null)
{
    public bool IsMetBy(Value? actual)
    {
        if (Is is not null)
        {
            return actual == Is;
        }

        if (actual?.Number is not { } number)
        {
            return false;
        }

        var isTooLow = Min is { } min && number < min;
        var isTooHigh = Max is { } max && number > max;
        return !isTooLow && !isTooHigh;
    }

    public string Describe()
    {
        if (Is is { } value)
        {
            return value.Text;
        }

        if (Min is not { } min)
        {
            return $"at most {Value.Of(Max ?? 0)}";
        }

        return Max is { } max ? $"{Value.Of(min)} to {Value.Of(max)}" : $"at least {Value.Of(min)}";
    }
}
