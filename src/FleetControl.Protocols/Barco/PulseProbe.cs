using System.Text;
using System.Text.Json;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Barco;

/// <summary>Recognizes a Pulse projector by asking for its model name, which it gives in standby too.</summary>
internal sealed class PulseProbe : IPortProbe, IQueryProbe
{
    private const string Model = "barco-pulse";
    private const string Id = "probe";
    private const int MaxNameLength = 60;

    private static readonly byte[] Query = TextCoding.BuildFrame(
        "",
        PulseCall.Get("system.modelname").ToMessage(Id),
        ""
    );

    public ProbeStage Stage => ProbeStage.LongQueries;

    public Task<ProbeResult?> IdentifyAsync(Prober prober, int port) => IdentifyAsync(prober);

    public Task<ProbeResult?> IdentifyAsync(Prober prober, string? address) => IdentifyAsync(prober);

    private static async Task<ProbeResult?> IdentifyAsync(Prober prober)
    {
        // Other programs speak JSON-RPC on this port too, and answer with an error.
        if (await prober.AskBinaryAsync(Query, FindAnswer) is not { Result.ValueKind: JsonValueKind.String } answer)
        {
            return null;
        }

        var name = DeviceText.Tidy(answer.Result.ToText(), MaxNameLength);
        return new ProbeResult(PulseProtocol.FamilyName, Model, $"a Barco Pulse projector, {name}".TrimEnd(',', ' '));
    }

    private static PulseMessage? FindAnswer(string received)
    {
        var framer = new PulseFramer();
        framer.Push(Encoding.Latin1.GetBytes(received));
        while (framer.Pop() is { } frame)
        {
            if (PulseMessage.Parse(frame) is { } message && message.Answers(Id))
            {
                return message;
            }
        }

        return null;
    }
}
