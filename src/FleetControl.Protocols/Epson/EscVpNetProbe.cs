using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Epson;

/// <summary>Recognizes an Epson projector on its own port by a connect request that has no password.</summary>
internal sealed class EscVpNetProbe : IPortProbe
{
    public async Task<ProbeResult?> IdentifyAsync(Prober prober, int port)
    {
        if (await prober.AskBinaryAsync(EscVpNet.BuildRequest(password: null), EscVpNet.FindReply) is not { } reply)
        {
            return null;
        }

        var description = reply.Status is EscVpNet.NotAllowed or EscVpNet.VersionUnsupported
            ? $"an Epson projector that does not allow ESC/VP.net 1.0 ({EscVpNet.ProtectedCure})"
            : "an Epson projector";
        return new ProbeResult(EpsonProtocol.FamilyName, EpsonProtocol.Model, description)
        {
            Scheme = EscVpNet.Scheme,
            NeedsPassword = reply.Status is EscVpNet.PasswordNeeded or EscVpNet.WrongPassword,
        };
    }
}
