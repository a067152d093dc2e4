namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>The forms for venue.yaml.</summary>
public partial class VenuePage;
