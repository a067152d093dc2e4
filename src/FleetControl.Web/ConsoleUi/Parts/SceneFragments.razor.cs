namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>
/// The results that the scenes page shows. They are fragments, because a component's parameters cannot be internal
/// types.
/// </summary>
public partial class SceneFragments;
