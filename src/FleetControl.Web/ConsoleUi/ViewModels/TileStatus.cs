using FleetControl.Contracts;
using FleetControl.Domain;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>What the wall's filters sort devices by. Every device is in exactly one category.</summary>
internal enum TileCategory
{
    Problem,
    Held,
    Changing,

    /// <summary>In order and not off. It may be shuttered, or warming or cooling without having been asked.</summary>
    On,
    Off,
}

/// <summary>What a tile says about its device.</summary>
/// <param name="Caption">The reason for a problem, or else the input.</param>
internal sealed record TileStatus(DeviceSummaryState State, TileCategory Category, Badge Badge, string? Caption)
{
    public static TileStatus Of(DeviceDto device)
    {
        var (state, reason) = device.Summarize();

        // A device that does not report its power counts as on.
        var power = device.Observed.GetValueOrDefault(Names.Power, Value.On);
        var isShuttered = device.Observed.GetValueOrDefault(Names.Shutter) == Value.Closed;

        var category = Categorize(state, power);
        var badge = state switch
        {
            DeviceSummaryState.Ok => BadgeWhenOk(power, isShuttered),
            DeviceSummaryState.Pending => BadgeWhenPending(power),
            _ => Badge.Of(state),
        };
        var caption = category == TileCategory.Problem ? reason : DescribeInput(device);
        return new TileStatus(state, category, badge, caption);
    }

    private static TileCategory Categorize(DeviceSummaryState state, Value power)
    {
        if (state == DeviceSummaryState.Ok)
        {
            return power == Value.Off ? TileCategory.Off : TileCategory.On;
        }

        return state switch
        {
            DeviceSummaryState.Held => TileCategory.Held,
            DeviceSummaryState.Connecting or DeviceSummaryState.Pending => TileCategory.Changing,
            _ => TileCategory.Problem,
        };
    }

    private static Badge BadgeWhenOk(Value power, bool isShuttered)
    {
        if (power != Value.On)
        {
            return new Badge(power.Text, power.Text);
        }

        return isShuttered ? new Badge("shuttered", "shuttered") : new Badge("ok", "on");
    }

    private static Badge BadgeWhenPending(Value power)
    {
        var isWarmingOrCooling = power == Value.Warming || power == Value.Cooling;
        return new Badge("pending", isWarmingOrCooling ? power.Text : "changing");
    }

    private static string DescribeInput(DeviceDto device) =>
        device.Observed.TryGetValue(Names.Input, out var input) ? $"input {input}" : "";
}
