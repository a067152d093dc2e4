using System.Text;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.Christie;

/// <summary>A Christie projector. Its serial port and its network port carry the same messages.</summary>
internal sealed class ChristieProjector(string id, SimulationOptions options) : SimulatedDevice(id, options)
{
    private readonly Dictionary<string, int> _noticedStates = [];

    public override IFamilyQueries Queries => new ChristieQueries();

    protected override ChristieValues Values { get; } = new(new DeviceFaults(id, options), options);

    protected override bool IsUnresponsive => Values.Lamp.IsIgniting;

    public override bool SupportsFault(Fault fault) =>
        fault is Fault.Overheat or Fault.NoLamp or Fault.Failure or Fault.BareErrors || base.SupportsFault(fault);

    public override IFrameReader CreateFrameReader() => new ChristieFrameReader();

    protected override ParsedCommand? Parse(byte[] frame)
    {
        var text = Encoding.Latin1.GetString(frame.AsSpan(1..^1));
        if (ChristieMessage.Parse(text) is not { } message)
        {
            return null;
        }

        return new ParsedCommand(text, IsWrite: !message.IsQuery, IsBroadcast: false);
    }

    protected override Response Execute(ParsedCommand command)
    {
        var message = ChristieMessage.Parse(command.Text)!;
        var result = ChristieCommands.Run(Values, message);
        var answer = FormatFrames(message, result) + FormatAcknowledgement(message, command.Text, result);
        var notices = answer.Length == 0 ? "" : TakeNotices();
        return new Response(Encoding.UTF8.GetBytes(notices + answer), result.IsError);
    }

    protected override byte[] CreateUnsolicitedReport(ParsedCommand command) =>
        Encoding.UTF8.GetBytes(ChristieStatus.GetIntake(Values).ToNotice());

    /// <summary>No manual says whether an error frame comes with <c>^</c>. Here it does.</summary>
    private static string FormatAcknowledgement(ChristieMessage message, string text, ChristieResult result) =>
        message switch
        {
            { IsQuery: true } => "",
            { Prefix: "$" } => result.IsError ? "^" : "$",
            { Prefix: "#" } when !result.IsError => $"({text})",
            _ => "",
        };

    private string FormatFrames(ChristieMessage message, ChristieResult result)
    {
        var code = Values.Faults.ApplyLowerCase(message.Code);
        if (!result.IsError)
        {
            return string.Concat(result.Replies.Select(data => $"({code}!{data})"));
        }

        var keyword = Values.Faults.ApplyLowerCase("ERR");
        var text = Values.Faults.Has(Fault.BareErrors) ? result.ErrorText : $"{code}: {result.ErrorText}";
        return FormattableString.Invariant($"(65535 00000 {keyword}{result.ErrorNumber:00000} \"{text}\")");
    }

    /// <summary>A simulated device speaks only when spoken to, so its notices go ahead of its next answer.</summary>
    private string TakeNotices()
    {
        var notices = "";
        foreach (var item in ChristieStatus.ListWatched(Values))
        {
            if (_noticedStates.GetValueOrDefault(item.Group, StatusItem.Fine) != item.State)
            {
                _noticedStates[item.Group] = item.State;
                notices += item.ToNotice();
            }
        }

        return notices;
    }
}
