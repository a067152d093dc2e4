using Akka.Actor;
using Akka.Actor.Setup;
using FleetControl.Links;

namespace FleetControl.Actors.Lines;

/// <summary>Gives every line of an actor system its links. Without one, lines use sockets and serial ports.</summary>
internal sealed class LinkSetup(ILinkOpener opener) : Setup
{
    private ILinkOpener Opener => opener;

    public static ILinkOpener? FindOpener(ActorSystem system)
    {
        var setup = system.Settings.Setup.Get<LinkSetup>();
        return setup.HasValue ? setup.Value.Opener : null;
    }
}
