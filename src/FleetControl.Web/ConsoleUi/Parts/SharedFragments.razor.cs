using FleetControl.Web.ConsoleUi.ViewModels;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>
/// Markup that several pages share. These are fragments, because a component's parameters cannot be internal types.
/// </summary>
public partial class SharedFragments
{
    internal static RenderFragment StateBadge<T>(T state)
        where T : struct, Enum => StateBadge(Badge.Of(state));
}
