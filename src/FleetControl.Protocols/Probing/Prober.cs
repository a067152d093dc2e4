using System.Text;
using System.Text.RegularExpressions;
using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols.Probing;

/// <summary>Sends the families' probe queries to an unknown device, and collects what comes back.</summary>
internal sealed partial class Prober(ILinkChannel channel, IReadOnlyList<Profile> profiles)
{
    /// <summary>Of a device that keeps talking, only so much of the latest text is searched.</summary>
    private const int MaxReceivedLength = DelimitedFramer.MaxFrameLength;

    /// <summary>The profiles that a device can be matched with.</summary>
    public IReadOnlyList<Profile> Profiles { get; } = profiles;

    /// <summary>The device has said something without being asked.</summary>
    public bool HasGreeted { get; private set; }

    /// <summary>Connects and waits for a greeting. A device whose greeting no probe knows is sent nothing.</summary>
    /// <exception cref="LinkException">The link cannot be opened.</exception>
    public async Task<ProbeResult?> IdentifyByGreetingAsync(IEnumerable<IGreetingProbe> probes)
    {
        await channel.OpenAsync();
        var greeting = await ReceiveUntilAsync(LineEnd().IsMatch);
        HasGreeted = greeting.Length > 0;
        foreach (var probe in probes)
        {
            if (await probe.IdentifyAsync(this, greeting) is { } result)
            {
                return result;
            }
        }

        return null;
    }

    /// <summary>Tries the probes of a port in turn, until a device answers one.</summary>
    /// <exception cref="LinkException">The link cannot be opened.</exception>
    public async Task<ProbeResult?> IdentifyByPortAsync(IEnumerable<IPortProbe> probes, int port)
    {
        foreach (var probe in probes)
        {
            if (await probe.IdentifyAsync(this, port) is { } result)
            {
                return result;
            }
        }

        return null;
    }

    /// <summary>Tries the probes in turn, until a device answers one.</summary>
    /// <exception cref="LinkException">The link cannot be opened.</exception>
    public async Task<ProbeResult?> IdentifyByQueryAsync(IEnumerable<IQueryProbe> probes, string? address)
    {
        foreach (var probe in probes)
        {
            if (await probe.IdentifyAsync(this, address) is { } result)
            {
                return result;
            }
        }

        return null;
    }

    /// <param name="query">One byte per character.</param>
    /// <param name="awaitsGreeting">If a new connection is needed, the device's greeting is awaited first.</param>
    /// <returns>The first group of <paramref name="answer"/>, or null if no such answer comes.</returns>
    /// <exception cref="LinkException">The link cannot be opened.</exception>
    public async Task<string?> AskAsync(string query, Regex answer, bool awaitsGreeting = false)
    {
        await channel.WaitForGapAsync();
        var isNewConnection = await channel.OpenAsync();
        if (isNewConnection && awaitsGreeting)
        {
            await ReceiveUntilAsync(LineEnd().IsMatch);
        }

        try
        {
            await channel.SendAsync(Encoding.Latin1.GetBytes(query));
        }
        catch (LinkException)
        {
            return null;
        }

        var received = await ReceiveUntilAsync(text => FindAnswer(text, answer, query) is not null);
        return FindAnswer(received, answer, query);
    }

    /// <summary>Sends a query whose answer may hold null bytes.</summary>
    /// <param name="findAnswer">Is given all that has arrived, one character per byte, and null means not yet.</param>
    /// <returns>Null if no answer comes.</returns>
    /// <exception cref="LinkException">The link cannot be opened.</exception>
    public async Task<T?> AskBinaryAsync<T>(byte[] query, Func<string, T?> findAnswer)
        where T : class
    {
        await channel.WaitForGapAsync();
        await channel.OpenAsync();
        try
        {
            await channel.SendAsync(query);
        }
        catch (LinkException)
        {
            return null;
        }

        var received = await ReceiveUntilAsync(text => findAnswer(text) is not null, keepsNullBytes: true);
        return findAnswer(received);
    }

    /// <summary>A match that is all or part of the query is the link's echo, and no answer.</summary>
    private static string? FindAnswer(string received, Regex answer, string query)
    {
        var matches = answer.Matches(received);
        return matches.FirstOrDefault(match => !query.Contains(match.Value, StringComparison.Ordinal))?.Groups[1].Value;
    }

    /// <summary>Blank lines may come before a greeting.</summary>
    [GeneratedRegex("[^\r\n][\r\n]")]
    private static partial Regex LineEnd();

    /// <summary>What arrives until it is enough, or until the time-out. </summary>
    private async Task<string> ReceiveUntilAsync(Func<string, bool> isEnough, bool keepsNullBytes = false)
    {
        var text = "";
        try
        {
            while (!isEnough(text))
            {
                var bytes = await channel.ReceiveAsync();
                var arrived = Encoding.Latin1.GetString(bytes.Span);
                text += keepsNullBytes ? arrived : arrived.Replace("\0", "", StringComparison.Ordinal);
                text = text[Math.Max(0, text.Length - MaxReceivedLength)..];
            }
        }
        catch (LinkException)
        {
            // Silence is no error here: it only means that the device is of another family.
        }

        return text;
    }
}
