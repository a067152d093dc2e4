using System.Text.RegularExpressions;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Panasonic;

/// <summary>Recognizes a Panasonic projector on a serial line by asking for its power, and then its model.</summary>
internal sealed partial class PanasonicSerialProbe : IQueryProbe
{
    // The older models do not tell their name, so for them the frame is all there is to go by.
    private const string ModelWithAddressedFrames = "panasonic-pt-d4000";
    private const string ModelWithPlainFrames = "panasonic-pt-f300";

    /// <summary>An address has digits.</summary>
    public ProbeStage Stage => ProbeStage.QueriesWithDigits;

    public TimeSpan Gap => TimeSpan.FromMilliseconds(500);

    public ImmutableArray<string> Addresses => PanasonicProtocol.UnitAddresses;

    public async Task<ProbeResult?> IdentifyAsync(Prober prober, string? address)
    {
        if (address is not null)
        {
            return await TryAddressedFramesAsync(prober, address);
        }

        if (await TryAddressedFramesAsync(prober, PanasonicSerialSession.AllUnits) is { } result)
        {
            return result;
        }

        return await TryFramesAsync(prober, prefix: "", PanasonicProtocol.PlainFrame, ModelWithPlainFrames);
    }

    private static Task<ProbeResult?> TryAddressedFramesAsync(Prober prober, string address) =>
        TryFramesAsync(prober, $"AD{address};", PanasonicProtocol.AddressedFrame, ModelWithAddressedFrames);

    private static async Task<ProbeResult?> TryFramesAsync(Prober prober, string prefix, string frameKind, string model)
    {
        var power = await prober.AskAsync($"\u0002{prefix}QPW\u0003", PowerAnswer());
        if (power is null)
        {
            return null;
        }

        var description = $"a Panasonic projector that takes {frameKind} frames";
        var projector = new ProbeResult(PanasonicProtocol.FamilyName, model, description);
        var modelId = await prober.AskAsync($"\u0002{prefix}QID\u0003", AnyAnswer());
        var result = PanasonicModelId.AddTo(projector, modelId, prober.Profiles);

        // The general profile sends addressed frames.
        var fitsNoProfile = frameKind == PanasonicProtocol.PlainFrame && result.Model == PanasonicProtocol.GeneralModel;
        return fitsNoProfile ? result with { Model = null } : result;
    }

    [GeneratedRegex("\u0002(00[01])\u0003")]
    private static partial Regex PowerAnswer();

    /// <summary>Any frame but an echo of the query.</summary>
    [GeneratedRegex("\u0002(?!(?:AD..;)?QID\u0003)([ -~]+)\u0003")]
    private static partial Regex AnyAnswer();
}
