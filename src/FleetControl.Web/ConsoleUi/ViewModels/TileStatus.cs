using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Planning;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>What the wall's filters sort devices by. Every device is in exactly one category.</summary>
internal enum TileCategory
{
    Problem,
    Held,

    /// <summary>Connecting, on its way to a desired value, or warming or cooling, whoever asked for that.</summary>
    Changing,

    /// <summary>In order, on, and not shuttered.</summary>
    On,
    Shuttered,
    Off,
}

/// <summary>What a tile says about its device.</summary>
/// <param name="Caption">The reason for a problem, or else the input.</param>
internal sealed record TileStatus(DeviceSummaryState State, TileCategory Category, Badge Badge, string? Caption)
{
    /// <summary>Null unless it is held. A device that is offline may be held as well.</summary>
    public HoldDto? Hold { get; private init; }

    public bool HasDrifted { get; private init; }

    public static TileStatus Of(DeviceDto device)
    {
        var (state, reason) = device.Summarize();

        // A device that does not report its power counts as on.
        var power = device.Observed.GetValueOrDefault(Names.Power, Value.On);
        var isShuttered = device.Observed.GetValueOrDefault(Names.Shutter) == Value.Closed;

        var category = Categorize(state, power, isShuttered);
        var badge = state switch
        {
            DeviceSummaryState.Ok => BadgeWhenOk(power, isShuttered),
            DeviceSummaryState.Pending => BadgeWhenPending(power),
            _ => Badge.Of(state, reason),
        };
        var caption = category == TileCategory.Problem ? reason : DescribeInput(device);
        return new TileStatus(state, category, badge, caption)
        {
            Hold = device.Hold,
            HasDrifted = device.Settings.Values.Any(setting => setting.State == SettingState.Drifted),
        };
    }

    private static TileCategory Categorize(DeviceSummaryState state, Value power, bool isShuttered)
    {
        if (state == DeviceSummaryState.Ok)
        {
            return CategorizeWhenOk(power, isShuttered);
        }

        return state switch
        {
            DeviceSummaryState.Held => TileCategory.Held,
            DeviceSummaryState.Connecting or DeviceSummaryState.Pending => TileCategory.Changing,
            _ => TileCategory.Problem,
        };
    }

    private static TileCategory CategorizeWhenOk(Value power, bool isShuttered)
    {
        if (power == Value.Off)
        {
            return TileCategory.Off;
        }

        if (power != Value.On)
        {
            return TileCategory.Changing;
        }

        return isShuttered ? TileCategory.Shuttered : TileCategory.On;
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
        device.Observed.TryGetValue(Names.Input, out var input) ? $"input {device.TitleOf(Names.Input, input)}" : "";
}
