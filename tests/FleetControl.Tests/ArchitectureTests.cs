using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnit;
using FleetControl.Protocols;
using static ArchUnitNET.Fluent.ArchRuleDefinition;
using Assembly = System.Reflection.Assembly;

namespace FleetControl.Tests;

/// <summary>Holds the direction of references that docs/architecture.md describes.</summary>
public sealed class ArchitectureTests
{
    /// <summary>From the bottom up. A folder may use those before it, and none after it.</summary>
    private static readonly string[] DomainFolders =
    [
        "Text",
        "Errors",
        "Profiles",
        "Requests",
        "Fleets",
        "Nodes",
        "Changes",
        "Planning",
        "Devices",
        "Verification",
        "Runs",
        "Scenes",
        "Jobs",
        "Venues",
        "Scheduling",
        "Health",
    ];

    private static readonly Dictionary<string, string[]> ProjectsUsedBy = new()
    {
        ["Domain"] = [],
        ["Simulator"] = [],
        ["Protocols"] = ["Domain"],
        ["Storage"] = ["Domain"],
        ["Contracts"] = ["Domain"],
        ["Links"] = ["Domain", "Protocols"],
        ["Venues"] = ["Domain", "Protocols"],
        ["Actors"] = ["Domain", "Protocols", "Links", "Storage"],
        ["Application"] = ["Domain", "Storage", "Contracts", "Venues", "Actors"],
        ["ShowControl"] = ["Domain", "Actors", "Application"],
        ["Web"] = ["Domain", "Storage", "Contracts", "Actors", "Application"],
    };

    private static readonly Assembly[] Assemblies =
    [
        .. ProjectsUsedBy.Keys.Select(project => Assembly.Load($"FleetControl.{project}")),
        Assembly.Load("fleetctl"),
    ];

    private static readonly Architecture Product = new ArchLoader().LoadAssemblies(Assemblies).Build();

    public static TheoryData<string> Projects => [.. ProjectsUsedBy.Keys];

    public static TheoryData<string> Folders => [.. DomainFolders];

    public static TheoryData<string> DriverFolders => [.. NamespacesOf(typeof(IProtocol))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_uses_only_the_projects_below_it(string project)
    {
        var allowed = string.Join('|', ProjectsUsedBy[project].Append(project));

        AssertNoUse(by: $@"^FleetControl\.{project}\b", of: $@"^FleetControl\.(?!({allowed})\b)");
    }

    [Theory]
    [MemberData(nameof(Folders))]
    public void A_folder_of_Domain_uses_only_the_folders_below_it(string folder)
    {
        var allowed = string.Join('|', DomainFolders.TakeWhile(other => other != folder).Append(folder));

        AssertNoUse(by: $@"^FleetControl\.Domain\.{folder}\b", of: $@"^FleetControl\.Domain\.(?!({allowed})\b)");
    }

    [Fact]
    public void The_root_of_Domain_uses_none_of_its_folders() =>
        AssertNoUse(by: @"^FleetControl\.Domain$", of: @"^FleetControl\.Domain\.");

    [Fact]
    public void Every_folder_of_Domain_has_its_place_in_the_order()
    {
        var folders = Product
            .Types.Select(type => type.Namespace.FullName.Split('.'))
            .Where(parts => parts is ["FleetControl", "Domain", _, ..])
            .Select(parts => parts[2])
            .Distinct();

        Assert.Equal(DomainFolders.Order(), folders.Order());
    }

    [Theory]
    [InlineData("Domain")]
    [InlineData("Protocols")]
    public void Pure_code_knows_no_actor_socket_file_or_wall_clock(string project)
    {
        var impure = new Regex(@"^(Akka\.|System\.Net\.Sockets\.|System\.IO\.(File|Directory|Ports)\w*(\.|$))");
        var wallClock = new Regex(@"System\.(DateTime|DateTimeOffset|TimeProvider)::get_(Now|UtcNow|Today|System)\(");
        var types = Product
            .Types.Where(type => type.FullName.StartsWith($"FleetControl.{project}.", StringComparison.Ordinal))
            .ToList();

        Assert.NotEmpty(types);
        Assert.DoesNotContain(types.SelectMany(type => type.Dependencies), use => impure.IsMatch(use.Target.FullName));
        Assert.DoesNotContain(
            types.SelectMany(ArchUnitNET.Domain.Extensions.DependencyExtensions.GetCalledMethods),
            method => wallClock.IsMatch(method.FullName)
        );
    }

    [Theory]
    [MemberData(nameof(DriverFolders))]
    public void Only_the_list_of_families_names_a_family(string family) =>
        Types()
            .That()
            .ResideInNamespaceMatching(@"^FleetControl\.")
            .And()
            .DoNotResideInNamespace(family)
            .And()
            .DoNotHaveFullNameContaining(typeof(Families).FullName)
            .Should()
            .NotDependOnAny(Types().That().ResideInNamespace(family))
            .Check(Product);

    private static IEnumerable<string> NamespacesOf(System.Type contract) =>
        contract
            .Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(contract))
            .Select(type => type.Namespace!)
            .Distinct();

    private static void AssertNoUse(string by, string of) =>
        Types()
            .That()
            .ResideInNamespaceMatching(by)
            .Should()
            .NotDependOnAny(Types().That().ResideInNamespaceMatching(of))
            .Check(Product);
}
