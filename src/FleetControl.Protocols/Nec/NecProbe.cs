using System.Text;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Nec;

/// <summary>Recognizes an NEC projector by asking for its model name. A refusal shows what it is just as well.</summary>
internal sealed class NecProbe : IPortProbe, IQueryProbe
{
    /// <summary>The one profile that fits every NEC projector.</summary>
    private const string Model = "nec";

    public ProbeStage Stage => ProbeStage.LongQueries;

    public Task<ProbeResult?> IdentifyAsync(Prober prober, int port) => IdentifyAsync(prober, address: null);

    public async Task<ProbeResult?> IdentifyAsync(Prober prober, string? address)
    {
        if (await prober.AskBinaryAsync(NecCommand.ModelName.ToFrame(), FindReply) is not { } reply)
        {
            return null;
        }

        var name = reply.IsRefusal ? "" : NecReplies.ToText(reply.Data);
        var description = name.Length == 0 ? "an NEC projector" : $"an NEC projector, {name}";
        return new ProbeResult(NecProtocol.FamilyName, Model, description);
    }

    private static NecFrame? FindReply(string received)
    {
        var framer = new NecFramer();
        framer.Push(Encoding.Latin1.GetBytes(received));
        while (framer.Pop() is { } frame)
        {
            var reply = NecFrame.Parse(frame);
            if (reply.IsIntact && reply.Opcode == NecCommand.ModelName.Opcode)
            {
                return reply;
            }
        }

        return null;
    }
}
