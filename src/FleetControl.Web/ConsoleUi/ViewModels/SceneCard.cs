using FleetControl.Contracts;
using FleetControl.Domain.Text;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>The button of one scene on the scenes page.</summary>
internal sealed record SceneCard(SceneDto Scene)
{
    public string Name => Scene.Name;

    public string CssClass => Scene.Current ? "scene current" : "scene";

    public string DeviceCount => Wording.Count(Scene.Devices, "device");

    /// <summary>How well the room matches the scene. Null unless it is the scene that was last recalled.</summary>
    public Badge? MatchBadge
    {
        get
        {
            if (!Scene.Current)
            {
                return null;
            }

            if (Scene.Matching == Scene.Devices)
            {
                return new Badge("ok", "current, and the room matches");
            }

            return new Badge("warning", $"current, {Scene.Matching} of {Scene.Devices} match");
        }
    }
}
