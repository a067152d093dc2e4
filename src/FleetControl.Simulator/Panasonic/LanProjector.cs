using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Panasonic;

/// <summary>A Panasonic projector on its NTCONTROL port.</summary>
internal sealed class LanProjector(
    string id,
    ProjectorModel model,
    string? address,
    SimulationOptions options,
    LanAccess access
) : Projector(id, model, address, options, new LanPort(access, options.Clock, maxFailedLogins: 3))
{
    /// <summary>That of the command that is being answered.</summary>
    private string _header = NtControlLogin.Header;

    public override string Scheme => "ntcontrol";

    /// <summary>A login can only expire on a connection that outlasts a command.</summary>
    private bool StaysOpen =>
        _header == NtControlLogin.KeepOpenHeader
        || Values.Is("keep-open", "on")
        || Values.Faults.Has(Fault.LoginExpires);

    public override IFrameReader CreateFrameReader() => new TextLineReader();

    protected override ILogin CreateLogin(LanPort port) => new NtControlLogin(port, Values.Faults);

    protected override ParsedCommand? Parse(byte[] frame)
    {
        var (_, header, text) = NtControlLogin.Split(frame);
        if (text is null)
        {
            return null;
        }

        _header = header;
        return StartsWithAddress(text) ? ParseAddressed(text) : ParseUnaddressed(text);
    }

    protected override Response CreateResponse(string text) => CreateLine(_header + text);

    // An error is either the serial port's, wrapped like any response, or a bare one of NTCONTROL's own.
    // Which kind a real unit picks is not documented, so by default a controller meets both.
    protected override Response Refuse(string error, bool isKnownCommand)
    {
        var bareError = ToBareError(error, isKnownCommand);
        var isWrapped = Values["lan-errors"] switch
        {
            "wrapped" => true,
            "mixed" => bareError == NtControlErrors.NotNow,
            _ => false,
        };
        if (isWrapped && !Values.Faults.Has(Fault.BareErrors))
        {
            return base.Refuse(error, isKnownCommand);
        }

        var response = CreateLine(Values.Faults.ApplyLowerCase(bareError));
        return response with { IsRefusal = true };
    }

    private static string ToBareError(string error, bool isKnownCommand)
    {
        if (!isKnownCommand)
        {
            return NtControlErrors.UnknownCommand;
        }

        return error == ProjectorErrors.BadParameter ? NtControlErrors.BadParameter : NtControlErrors.NotNow;
    }

    private Response CreateLine(string line) =>
        new(TextLineReader.Wrap(line), IsRefusal: false, ClosesConnection: !StaysOpen);
}
