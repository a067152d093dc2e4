using System.Security.Cryptography;
using System.Text.RegularExpressions;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.PjLink;

/// <summary>PJLink Class 1 and 2 on one connection, which stays open unless the device's link says otherwise.</summary>
internal sealed partial class PjLinkSession(ILinkChannel wire, DeviceSpec device, Func<byte[]>? nonces = null)
    : Session(wire, NewFramer())
{
    public const string Sha256Option = "login=sha256";
    public const string ReleaseOption = "connection=release";

    private readonly LinkAddress.Network _link = (LinkAddress.Network)device.Link;
    private string _digest = "";
    private char? _class;

    public override bool ReleasesWhenIdle => _link.Has(ReleaseOption);

    public static IFramer NewFramer() => new DelimitedFramer(start: null, 0x0D, 0x0A);

    [GeneratedRegex(@"PJLINK +(?:(?<mode>0)|(?<mode>[12]) +(?<nonce>\S+))", RegexOptions.IgnoreCase)]
    public static partial Regex Greeting();

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec _, DeviceRequest request)
    {
        try
        {
            var command = await InDevicesClassAsync(TextCoding.Spell(device.Profile, request));
            return command switch
            {
                null when _class is null => new DeviceReply.Refused(RefusalKind.NotNow, "ERR3"),
                null => new DeviceReply.Refused(
                    request is DeviceRequest.Write { Name: Names.Input }
                        ? RefusalKind.BadValue
                        : RefusalKind.Unsupported,
                    "it speaks PJLink Class 1 only"
                ),
                _ when request is DeviceRequest.Read => await CommandAsync(
                    command,
                    body => PjLinkReplies.ToQuery(device.Profile[request.Name], body),
                    isRepeatable: true
                ),
                _ => await CommandAsync(command, PjLinkReplies.ToSet, isRepeatable: request is DeviceRequest.Write),
            };
        }
        catch (LinkException)
        {
            // What comes back may be another unit.
            _class = null;
            throw;
        }
    }

    protected override async Task GreetAsync()
    {
        var greeting = await ExpectAsync(Greeted);
        _digest =
            greeting.Groups["mode"].Value == "0" ? ""
            : _link.Has(Sha256Option) ? await Sha256LoginAsync(Logins.PasswordOf(device))
            : Logins.Md5(greeting.Groups["nonce"].Value + Logins.PasswordOf(device));
    }

    protected override void Unasked(string frame)
    {
        if (PjLinkLine.Parse(frame) is not { } line || PjLinkReplies.ToSet(line.Body) is not null)
        {
            return;
        }

        foreach (
            var parameter in device.Profile.Parameters.Where(parameter =>
                parameter.Read is { } query && PjLinkLine.NameOf(query.Text) == line.Name
            )
        )
        {
            if (PjLinkReplies.Decode(parameter, line.Body) is { } value)
            {
                Heard(parameter.Name, value);
            }
        }
    }

    private static bool IsLoginRefused(string line) => line.Contains("PJLINK ERRA", StringComparison.OrdinalIgnoreCase);

    private static Match? Greeted(string line) =>
        IsLoginRefused(line) ? throw Logins.Refused("the device turns this controller away")
        : Greeting().Match(line) is { Success: true } match ? match
        : null;

    /// <summary>A Class 1 device may not answer a Class 2 command at all, so it is never sent one. Null if there is no other way to ask.</summary>
    private async Task<string?> InDevicesClassAsync(string command)
    {
        var isInput = PjLinkLine.NameOf(command) is "INPT" or "INST";
        var needsClass2 = isInput
            ? command[7..] is not ("?" or [>= '1' and <= '5', >= '1' and <= '9'])
            : command[1] == '2';
        var prefersClass2 = needsClass2 || (isInput && command[7..] == "?");
        if (prefersClass2 && _class is null)
        {
            _class = await CommandAsync("%1CLSS ?", ClassOf, isRepeatable: true) switch
            {
                DeviceReply.Answered { Value.Text: var known } => known[0],
                DeviceReply.Refused { Kind: RefusalKind.NotNow } => null,
                _ => '1',
            };
        }

        return prefersClass2 && _class == '2' ? $"%2{command[2..]}"
            : needsClass2 ? null
            : command;

        static DeviceReply ClassOf(string body) =>
            PjLinkReplies.Error(body) ?? new DeviceReply.Answered(Value.Of(TextCoding.Integer(body) >= 2 ? 2 : 1));
    }

    private Task<DeviceReply> CommandAsync(string command, Func<string, DeviceReply?> match, bool isRepeatable) =>
        AskAsync(
            () =>
            {
                // The digest goes with the first command of a connection only.
                (var digest, _digest) = (_digest, "");
                return Wire.SendAsync(TextCoding.Frame(digest, command, "\r"), digest.Length);
            },
            frame =>
                PjLinkLine.Parse(frame) switch
                {
                    // %2POWR is a notification, in which 1 may also mean warming.
                    { } line
                        when line.Name == PjLinkLine.NameOf(command)
                            && (line.Class == command[1] || line.Name != "POWR") => match(line.Body),
                    null when IsLoginRefused(frame) => throw Logins.Refused("wrong password"),
                    _ => null,
                },
            isRepeatable
        );

    /// <summary>Unconfirmed: this follows four public implementations of version 2.10, not its text.</summary>
    private async Task<string> Sha256LoginAsync(string password)
    {
        await Wire.SendAsync("PJLINK 2\r"u8.ToArray());
        if (
            Greeting().Match(await OfferAsync()).Groups["nonce"].Value is not { Length: 32 } theirs
            || !theirs.All(char.IsAsciiHexDigit)
        )
        {
            throw Logins.Refused($"the device does not offer the SHA-256 login; take {Sha256Option} out of its link");
        }

        var ours = nonces?.Invoke() ?? RandomNumberGenerator.GetBytes(16);
        var mixed = Convert.FromHexString(theirs).Zip(ours, (left, right) => (byte)(left ^ right)).ToArray();
        return Convert.ToHexStringLower(ours) + Logins.Sha256(Convert.ToHexStringLower(mixed) + password);
    }

    /// <summary>An older device may stay silent or hang up. So may a bad link, which is why this is retried as one.</summary>
    private async Task<string> OfferAsync()
    {
        try
        {
            return await ExpectAsync(line => line);
        }
        catch (LinkException)
        {
            throw new LinkException(
                FailureKind.NoReply,
                $"the device greets, but does not answer the SHA-256 login; take {Sha256Option} out of its link"
            );
        }
    }
}
