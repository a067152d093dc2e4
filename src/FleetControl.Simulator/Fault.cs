namespace FleetControl.Simulator;

/// <summary>
/// What can be broken on demand; <see cref="FaultNames.Describe"/> explains each.
/// Users type these names, in kebab case.
/// </summary>
internal enum Fault
{
    Unplug,
    PowerCut,
    NoSignal,
    Slow,
    LateReply,
    Garbage,
    Silent,
    LowerCase,
    NullPadding,
    LampWithoutFlag,
    NoLamp,
    RefusesInStandby,
    SlowToReportPower,
    SilentAfterPower,
    OneConnection,
    HangsUp,
    Resets,
    IdleClose,
    HalfOpen,
    Unasked,
    SplitReplies,
    JoinedReplies,
    Overheat,
    Failure,
    LoginExpires,
    DigestEveryCommand,
    BareErrors,
    Placeholders,
    SingleTemperature,
    InputWithSource,
    ClockBattery,
    OddAnswers,
    Echo,
    PortBusy,
    LeavesNetworkInStandby,
    QueryHangs,
}
