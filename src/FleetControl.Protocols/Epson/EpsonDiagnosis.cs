using System.Collections.Frozen;
using FleetControl.Domain;

namespace FleetControl.Protocols.Epson;

/// <summary>
/// Makes one diagnosis of the three ways in which a projector tells of trouble: the answer to <c>ERR?</c>, its events,
/// and its power state. No query gives the warnings, so those of an event stand until the next event.
/// </summary>
internal sealed class EpsonDiagnosis
{
    private const string NoError = "00";
    private const string StandbyAfterFault = "05";

    /// <summary>Unconfirmed: these come from open drivers, and Epson's command guide does not list the query.</summary>
    private static readonly FrozenDictionary<string, string> Meanings = new Dictionary<string, string>
    {
        ["01"] = "fan error",
        ["03"] = "lamp did not strike",
        ["04"] = "high temperature error",
        ["06"] = "lamp error",
        ["07"] = "lamp cover open",
        ["08"] = "cinema filter error",
        ["09"] = "capacitor disconnected",
        ["0A"] = "auto iris error",
        ["0B"] = "subsystem error",
        ["0C"] = "weak air flow",
        ["0D"] = "air flow sensor error",
        ["0E"] = "ballast error",
        ["0F"] = "shutter error",
        ["10"] = "Peltier cooler error",
        ["11"] = "cooling pump error",
        ["12"] = "fixed iris error",
        ["13"] = "ballast mismatch",
        ["14"] = "exhaust shutter error",
        ["15"] = "obstacle detected",
        ["16"] = "interface board error",
        ["17"] = "stacking link error",
        ["18"] = "I2C bus error",
        ["1A"] = "lens shift error",
        ["1B"] = "polariser error",
        ["1C"] = "lens not attached",
        ["1D"] = "subsystem error",
        ["1E"] = "supply voltage error",
        ["1F"] = "other error",
    }.ToFrozenDictionary();

    private List<string> _errors = [];
    private List<string> _alarms = [];
    private List<string> _warnings = [];
    private bool _isInStandbyAfterFault;

    public Value Current
    {
        get
        {
            // An error code and an alarm tell of the same thing, and the code says more.
            List<string> findings = [.. _errors.Count > 0 ? _errors : _alarms, .. _warnings];
            if (_isInStandbyAfterFault)
            {
                findings.Insert(0, "standby after a fault");
            }

            return Value.Word(findings.Count == 0 ? Names.NoFault : string.Join(", ", findings));
        }
    }

    public bool HasFindings => Current.Text != Names.NoFault;

    public void TakePowerCode(string code)
    {
        var wasInStandbyAfterFault = _isInStandbyAfterFault;
        _isInStandbyAfterFault = code.PadLeft(StandbyAfterFault.Length, '0') == StandbyAfterFault;
        if (wasInStandbyAfterFault && !_isInStandbyAfterFault)
        {
            _errors = [];
            _alarms = [];
        }
    }

    public void TakeEvent(EpsonEvent projectorEvent)
    {
        _alarms = projectorEvent.DescribeAlarms();
        _warnings = projectorEvent.DescribeWarnings();
    }

    /// <returns>False if the text is no error code.</returns>
    public bool TryTakeErrorCode(string text)
    {
        var code = text.ToUpperInvariant().PadLeft(NoError.Length, '0');
        if (text.Length == 0 || code.Length != NoError.Length || !code.All(char.IsAsciiHexDigit))
        {
            return false;
        }

        // Nothing says that every alarm has a code, so the lack of one ends no alarm.
        if (code == NoError)
        {
            _errors = [];
            return true;
        }

        var meaning = Meanings.GetValueOrDefault(code, "unlisted error");
        _errors = [$"{meaning} ({code})"];
        _alarms = [];
        return true;
    }
}
