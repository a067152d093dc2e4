using System.Reflection;
using System.Text.RegularExpressions;
using Akka.Serialization;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Persistence;

namespace FleetControl.Tests.Formats;

/// <summary>A serializer, with its manifests and the folder of its pins.</summary>
internal sealed partial record MessageFormat(string Name, SerializerWithStringManifest Serializer)
{
    // Neither serializer uses its actor system.
    public static IReadOnlyList<MessageFormat> All { get; } =
    [new("stored", new StoredSerializer(null!)), new("cluster", new ClusterSerializer(null!))];

    public List<string> PinFiles => Pins.List($"messages/{Name}", "*.json");

    /// <summary>The serializer's own table, which may be private.</summary>
    public IReadOnlyDictionary<string, Type> TypesByManifest =>
        Serializer
            .GetType()
            .GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            .Select(member => member.GetValue(null))
            .OfType<IReadOnlyDictionary<string, Type>>()
            .Single();

    public static MessageFormat Named(string name) => All.Single(format => format.Name == name);

    /// <summary>Both <c>run.v1.json</c> and <c>run.v1.2.json</c> are pins of <c>run.v1</c>.</summary>
    public static string ManifestOf(string pinFile) => PinSuffix().Replace(Path.GetFileName(pinFile), "");

    [GeneratedRegex(@"(\.\d+)?\.json$")]
    private static partial Regex PinSuffix();
}
