using FleetControl.Domain.Changes;
using FleetControl.Domain.Jobs;

namespace FleetControl.FaultSimulation;

/// <summary>The events and the checks that a series of seeds must each have had, or it has proved too little.</summary>
internal enum Tally
{
    Recall,
    Set,
    Hold,
    Release,
    Action,
    Undo,
    Job,
    PersonAtPanel,
    ChangeNotConfirmed,
    DeviceFault,
    DevicePowerCut,
    SitePowerCut,
    CableCut,
    ConnectionReset,
    ReplyLost,
    StorageRefused,
    StorageSlow,
    StorageAnswerLost,
    WriteLostInCrash,
    SnapshotLoaded,
    ClockForward,
    ClockBack,
    Crash,
    CleanStop,
    Promise1SurvivesRestart,
    Promise1IsKept,
    Promise2Converges,
    Promise2NoMoreWrites,
    Promise3AppliedIsReadBack,
    Promise3UnreachableIsNotOff,
    Promise4NewestWins,
    Promise5NoDelay,
    Promise6AtMostOnce,
    Promise7AskedFor,
    Promise7NotWhileHeld,
    Promise7DriftIsLeft,
    Promise8CircuitLimit,
    Promise9HasRun,
    Promise9HasReplayLine,
    Promise10GreenIsEarned,
}
