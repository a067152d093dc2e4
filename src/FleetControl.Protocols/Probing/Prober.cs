using System.Text;
using System.Text.RegularExpressions;
using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols.Probing;

/// <summary>
/// Finds out what is on a link, with reads only and no login. To an Analog Way unit any digit before a letter is a
/// write, so <c>%1POWR ?</c> is sent only after a PJLink greeting, and an address only once <c>?</c> has gone unanswered.
/// </summary>
internal sealed partial class Prober(ILinkChannel wire, IReadOnlyList<Profile> profiles)
{
    /// <summary>Both LAN protocols speak first, PJLink within two seconds.</summary>
    public async Task<ProbeResult?> ListenAsync()
    {
        await wire.OpenAsync();
        return ProbeResult.FromGreeting(await CollectAsync(LineEnd())) switch
        {
            { NeedsPassword: false, Family: "pjlink" } open => await DescribePjLinkAsync(open),
            { NeedsPassword: false, Scheme: not "tcp" } open => Panasonic(
                open,
                await AskAsync("00QID\r", NtControlValue())
            ),
            var sighting => sighting,
        };
    }

    public async Task<ProbeResult?> DigitalViewAsync() =>
        await AskAsync("\u00C8?", DigitalViewPower()) is null
            ? null
            : new ProbeResult(
                "digitalview",
                profiles.FirstOrDefault(profile => profile.Protocol == "digitalview")?.Model,
                "a Digital View board"
            );

    public async Task<ProbeResult?> AnalogWayAsync() =>
        await AskAsync("?", DeviceType()) is not { } type
            ? null
            : new ProbeResult(
                "analogway",
                profiles
                    .FirstOrDefault(profile =>
                        profile
                            .Options.GetValueOrDefault(AnalogWay.AnalogWayProtocol.TypesOption)
                            ?.Split(' ')
                            .Contains(type) == true
                    )
                    ?.Model,
                $"an Analog Way unit of device type {type}"
            );

    /// <param name="address">Null to ask whichever unit answers for all, and then in the frame that has no address.</param>
    public async Task<ProbeResult?> PanasonicAsync(string? address)
    {
        foreach (var prefix in address is null ? ["ADZZ;", ""] : (string[])[$"AD{address};"])
        {
            if (await AskAsync($"\u0002{prefix}QPW\u0003", PanasonicPower()) is not null)
            {
                var frame = prefix.Length == 0 ? "plain" : "addressed";
                var sighting = new ProbeResult(
                    "panasonic",
                    prefix.Length == 0 ? "panasonic-pt-f300" : "panasonic-pt-d4000",
                    $"a Panasonic projector that takes {frame} frames"
                );
                return Panasonic(sighting, await AskAsync($"\u0002{prefix}QID\u0003", PanasonicValue()));
            }
        }

        return null;
    }

    [GeneratedRegex("[\r\n]")]
    private static partial Regex LineEnd();

    [GeneratedRegex("\u00C8\\?([01])")]
    private static partial Regex DigitalViewPower();

    [GeneratedRegex("DEV([0-9]+)\r", RegexOptions.IgnoreCase)]
    private static partial Regex DeviceType();

    [GeneratedRegex("\u0002(00[01])\u0003")]
    private static partial Regex PanasonicPower();

    [GeneratedRegex("\u0002([ -~]+)\u0003")]
    private static partial Regex PanasonicValue();

    [GeneratedRegex("(?:00)?([ -~]+)\r")]
    private static partial Regex NtControlValue();

    /// <summary>The older models do not tell their name, so for them the frame is all there is to go by.</summary>
    private ProbeResult Panasonic(ProbeResult sighting, string? id) =>
        id is null || id.StartsWith("ER", StringComparison.OrdinalIgnoreCase)
            ? sighting
            : sighting with
            {
                Description = $"{sighting.Description}, model {id}",
                Model = profiles
                    .FirstOrDefault(profile =>
                        profile.Protocol == "panasonic"
                        && id.Contains(profile.Model.Split('-')[^1], StringComparison.OrdinalIgnoreCase)
                    )
                    ?.Model,
            };

    private async Task<ProbeResult> DescribePjLinkAsync(ProbeResult sighting)
    {
        var facts = new List<string?>();
        foreach (var name in (string[])["INF1", "INF2", "CLSS", "NAME"])
        {
            var answer = await AskAsync(
                $"%1{name} ?\r",
                new Regex($"%1{name}=([^\r]*)\r", RegexOptions.IgnoreCase),
                isGreeted: true
            );
            facts.Add(
                answer is null or "" || PjLink.PjLinkReplies.Error(answer) is not null
                    ? null
                    : TextCoding.Readable(answer)
            );
        }

        var product = $"{facts[0]} {facts[1]}".Trim();
        return sighting with
        {
            Description = $"a PJLink Class {facts[2] ?? "1"} device{(product.Length == 0 ? "" : $", {product}")}",
            Name = facts[3],
        };
    }

    private async Task<string?> AskAsync(string query, Regex answer, bool isGreeted = false)
    {
        await wire.ReadyAsync();
        if (await wire.OpenAsync() && isGreeted)
        {
            await CollectAsync(LineEnd());
        }

        try
        {
            await wire.SendAsync(Encoding.Latin1.GetBytes(query));
            return answer.Match(await CollectAsync(answer)) is { Success: true } match ? match.Groups[1].Value : null;
        }
        catch (LinkException)
        {
            return null;
        }
    }

    private async Task<string> CollectAsync(Regex enough)
    {
        var text = "";
        try
        {
            while (!enough.IsMatch(text))
            {
                text += Encoding
                    .Latin1.GetString((await wire.ReceiveAsync()).Span)
                    .Replace("\0", "", StringComparison.Ordinal);
            }
        }
        catch (LinkException)
        {
            // Silence is an answer too.
        }

        return text;
    }
}
