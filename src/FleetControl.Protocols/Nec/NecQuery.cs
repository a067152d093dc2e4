using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols.Nec;

/// <summary>A query, and the part of its reply's data that holds one value.</summary>
/// <param name="First">The first byte of that part, counted from 1 as in the manual.</param>
internal sealed record NecQuery(NecCommand Command, int First, int Last)
{
    public const string DataOption = "data";

    /// <summary>For the models that lack the usual query.</summary>
    public const string FallbackOption = "or-query";
    public const string FallbackDataOption = "or-data";

    public int Length => Last - First + 1;

    /// <returns>Null if the profile does not give a valid one.</returns>
    public static NecQuery? Of(Parameter parameter) => Parse(parameter.Read?.Text, parameter, DataOption);

    /// <returns>Null if the profile does not give a valid one.</returns>
    public static NecQuery? FallbackOf(Parameter parameter) =>
        Parse(parameter.Coding.Options.GetValueOrDefault(FallbackOption), parameter, FallbackDataOption);

    /// <summary>As much of the value's bytes as the reply has.</summary>
    public byte[] Cut(byte[] data) => [.. data.Skip(First - 1).Take(Length)];

    private static NecQuery? Parse(string? text, Parameter parameter, string dataOption)
    {
        if (NecCommand.Parse(text ?? "") is not { } command)
        {
            return null;
        }

        var ends = parameter.Coding.Options.GetValueOrDefault(dataOption, "").Split('-');
        return ends.Select(TextCoding.ParseInteger).ToList() switch
        {
            [int only and > 0] => new NecQuery(command, only, only),
            [int first and > 0, int last] when last >= first => new NecQuery(command, first, last),
            _ => null,
        };
    }
}
