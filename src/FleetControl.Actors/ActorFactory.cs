using Akka.Actor;

namespace FleetControl.Actors;

/// <summary>
/// Props for the actors that a fleet has thousands of. Akka's own look for the constructor by reflection at each start.
/// </summary>
internal static class ActorFactory
{
    public static Props PropsOf<TActor>(Func<TActor> create)
        where TActor : ActorBase => Props.CreateBy(new Producer<TActor>(create));

    private sealed class Producer<TActor>(Func<TActor> create) : IIndirectActorProducer
        where TActor : ActorBase
    {
        public Type ActorType => typeof(TActor);

        public ActorBase Produce() => create();

        public void Release(ActorBase actor) { }
    }
}
