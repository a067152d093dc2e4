using System.Security.Cryptography;
using System.Text;
using FleetControl.Domain.Errors;

namespace FleetControl.Application.Editing;

/// <summary>
/// Tells whether a scene, a job, a device or a setting is still as someone saw it when they began to edit.
/// </summary>
internal static class EntryVersion
{
    /// <summary>Expected by whoever makes a new entry, and must not overwrite one.</summary>
    public const string Absent = "absent";

    /// <summary>Expected by whoever needs the entry to be there, in any version.</summary>
    public const string Any = "*";

    private const int Length = 16;

    /// <param name="content">What the entry says, without its secrets. Null if there is none.</param>
    public static string Of(string? content) =>
        content is null ? Absent : Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(content)))[..Length];

    /// <param name="expected">Null if the caller does not mind. Several are joined by commas.</param>
    /// <param name="what">Such as "the scene 'show'".</param>
    /// <exception cref="StaleEditException">It is another version.</exception>
    public static void Require(string? expected, string actual, string what)
    {
        var isAsExpected =
            expected is null || expected.Split(',').Contains(actual) || (expected == Any && actual != Absent);
        if (isAsExpected)
        {
            return;
        }

        if (expected == Absent)
        {
            throw new StaleEditException($"The venue already has {what}. Choose another name, or edit that one.");
        }

        var change = actual == Absent ? "removed" : "changed";
        throw new StaleEditException(
            $"Someone else has {change} {what} since you opened it, so your edit is not saved. "
                + "Open it again, and make your change there."
        );
    }
}
