using System.Globalization;
using System.Text.RegularExpressions;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Barco;

/// <summary>The JSON-RPC of Barco's Pulse platform, which is the same on the serial port and on the network.</summary>
internal sealed partial class PulseProtocol : IProtocol
{
    public const string FamilyName = "barco-pulse";

    /// <summary>The member that is wanted of a result that is an object.</summary>
    public const string PartOption = "part";

    /// <summary>In a query, this stands for the connector of <see cref="SourceProperty"/>.</summary>
    public const string InputPlaceholder = "<input>";

    public const string SourceProperty = "image.window.main.source";

    private const string SubscribeOption = "subscribe";
    private const int Port = 9090;

    /// <summary>A shorter code could not be told from other numbers, and so not be kept out of saved text.</summary>
    private const int MinCodeDigits = 4;
    private const int MaxCodeDigits = 9;

    public string Name => FamilyName;

    public ImmutableArray<string> ModelOptions { get; } = [];

    public ImmutableArray<string> ParameterOptions { get; } = [PartOption, SubscribeOption, NoValue.Option];

    public IPortProbe PortProbe { get; } = new PulseProbe();

    public IQueryProbe QueryProbe { get; } = new PulseProbe();

    public static bool IsSubscribed(Parameter parameter) =>
        parameter.Read is not null && parameter.Coding.Options.GetValueOrDefault(SubscribeOption) == "true";

    /// <summary>The access code, which is the device list's password. Null if that holds no number.</summary>
    public static int? FindCode(DeviceSpec device) =>
        int.TryParse(device.Password?.GetPlainText(), NumberStyles.None, CultureInfo.InvariantCulture, out var code)
            ? code
            : null;

    public ImmutableArray<(string Scheme, int? Port)> SchemesOf(Profile profile) => [(LinkSchemes.Tcp, Port)];

    public IEnumerable<string> FindFaults(Profile profile)
    {
        var writes = profile.Settings.SelectMany(setting => ListWrites(profile, setting));
        var actions = profile.Actions.Select(action => action.Command.Text);
        var faults = writes.Concat(actions).Select(FindWriteFault).Concat(profile.Parameters.Select(FindQueryFault));
        return TextCoding.FindFaults(profile).Concat(faults.OfType<string>());
    }

    public string? FindLoginFault(DeviceSpec device)
    {
        if (device.Password?.GetPlainText() is not { } password)
        {
            return null;
        }

        var isCode = password.Length is >= MinCodeDigits and <= MaxCodeDigits && password.All(char.IsAsciiDigit);
        return isCode
            ? null
            : $"A Barco's password is its access code, a number of {MinCodeDigits} to {MaxCodeDigits} digits. "
                + "Give that, or leave the password empty.";
    }

    public Session CreateSession(ILinkChannel channel, DeviceSpec firstDevice) =>
        new PulseSession(channel, firstDevice);

    /// <summary>With each value filled in, as a value can be part of a method's name.</summary>
    private static IEnumerable<string> ListWrites(Profile profile, Parameter setting)
    {
        var values = setting.Values is WholeNumbers range
            ? [Value.Of(range.Min), Value.Of(0), Value.Of(range.Max)]
            : setting.Coding.Codes.Keys.ToArray();
        return values
            .Select(value => TextCoding.FormatCommand(profile, new DeviceRequest.Write(setting.Name, value)))
            .Distinct();
    }

    private static string? FindWriteFault(string command)
    {
        if (PulseCall.Parse(command) is null || PulseCall.IsProperty(command))
        {
            return $"{Wording.Quote(command)} is not a Pulse command. Write it as 'property = JSON' or 'method(JSON)'.";
        }

        return Erasing().IsMatch(command)
            ? $"{Wording.Quote(command)} resets or erases something, which no profile may. Take it out."
            : null;
    }

    private static string? FindQueryFault(Parameter parameter)
    {
        var subscribe = parameter.Coding.Options.GetValueOrDefault(SubscribeOption);
        if (subscribe is not (null or "true" or "false"))
        {
            return $"subscribe cannot be {Wording.Quote(subscribe)}. Choose true or false.";
        }

        if (parameter.Read?.Text is not { } query)
        {
            return null;
        }

        if (PulseCall.Parse(query.Replace(InputPlaceholder, "0", StringComparison.Ordinal)) is not { IsRead: true })
        {
            return $"{Wording.Quote(query)} is not a Pulse query. "
                + "Name a property, or call a method whose last word begins with get or list.";
        }

        return IsSubscribed(parameter) && !PulseCall.IsProperty(query)
            ? $"{Wording.Quote(query)} is not the name of a property. Take its 'subscribe' out."
            : null;
    }

    /// <summary>A preset is harmless. The counters of hours can be overwritten, and never should be.</summary>
    [GeneratedRegex(@"lampreset|(?<!p)reset|factory|erase|delete|remove|statistics\.|\\u", RegexOptions.IgnoreCase)]
    private static partial Regex Erasing();
}
