namespace FleetControl.Simulator;

/// <summary>The models of one family's folder. <see cref="SimulatedModels"/> finds every such class.</summary>
internal interface ISimulatedFamily
{
    ImmutableArray<SimulatedModel> Models { get; }
}
