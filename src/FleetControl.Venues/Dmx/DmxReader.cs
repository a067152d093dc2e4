using System.Net;
using System.Net.Sockets;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Dmx;

/// <summary>Reads the block <c>dmx</c> of venue.yaml, after the devices, scenes and jobs that its cues name.</summary>
internal static class DmxReader
{
    /// <summary>From here on, an address is a multicast group or a broadcast.</summary>
    private const byte FirstGroupOctet = 224;

    public static DmxSettings? Read(YamlNode? node, DmxCueReader cueReader, Problems problems)
    {
        if (node is null)
        {
            return null;
        }

        var fields = new YamlFields(node, "dmx", problems, "protocol", "listen", "allow", "universe", "cues");
        fields.Require("protocol", example: "sacn");
        fields.Require("listen", example: "\"127.0.0.1:5568\"");
        fields.Require("universe", example: "1");
        var input = ReadInput(fields, problems);
        var cues = ReadCues(fields, cueReader, problems);
        if (input is null)
        {
            return null;
        }

        var allowed = ListenerReader.ReadAllowed(fields, input.Listen, input.Protocol.Title, sender: "desk", problems);
        return new DmxSettings(input, allowed, cues);
    }

    private static DmxInput? ReadInput(YamlFields fields, Problems problems)
    {
        if (ReadProtocol(fields, problems) is not { } protocol)
        {
            return null;
        }

        var listen = ReadListen(fields, protocol, problems);
        var universe = fields.ReadInteger("universe", protocol.MinUniverse, protocol.MaxUniverse);
        return listen is null || universe is null ? null : new DmxInput(protocol, listen, universe.Value);
    }

    private static DmxProtocol? ReadProtocol(YamlFields fields, Problems problems)
    {
        if (fields.ReadText("protocol") is not { } word)
        {
            return null;
        }

        var protocol = DmxProtocol.Find(word.Text);
        if (protocol is null)
        {
            problems.Add(word.Location, $"protocol cannot be {Wording.Quote(word.Text)}. Choose sacn or artnet.");
        }

        return protocol;
    }

    private static IPEndPoint? ReadListen(YamlFields fields, DmxProtocol protocol, Problems problems)
    {
        if (fields.ReadText("listen") is not { } listen)
        {
            return null;
        }

        if (ListenerReader.ParseExactEndpoint(listen.Text) is { } endpoint && CanBeOwnAddress(endpoint.Address))
        {
            return endpoint.Port == 0 ? new IPEndPoint(endpoint.Address, protocol.Port) : endpoint;
        }

        problems.Add(
            listen.Location,
            $"listen cannot be {Wording.Quote(listen.Text)}. Give this machine's IPv4 address and a port, "
                + $"or \"0.0.0.0:{protocol.Port}\" for every network. Multicast is then received too."
        );
        return null;
    }

    private static bool CanBeOwnAddress(IPAddress address) =>
        address.AddressFamily == AddressFamily.InterNetwork && address.GetAddressBytes()[0] < FirstGroupOctet;

    private static ImmutableArray<DmxCue> ReadCues(YamlFields fields, DmxCueReader cueReader, Problems problems)
    {
        var items = fields.GetItems("cues");
        if (items.Length > DmxSettings.MaxCues)
        {
            var firstTooMany = items[DmxSettings.MaxCues];
            problems.Add(firstTooMany.Location, $"A desk has at most {DmxSettings.MaxCues} cues. Take some out.");
            return [];
        }

        return [.. items.Select(cueReader.Read).OfType<DmxCue>().Distinct()];
    }
}
