using System.Globalization;
using System.Text;
using CsCheck;

namespace FleetControl.Tests.Fuzzing;

/// <summary>Runs seeded cases under a time limit, and damages good input for them.</summary>
internal static class Fuzzer
{
    /// <summary>Multiplies the number of cases, for a longer run.</summary>
    private const string ScaleVariable = "FLEET_FUZZ_SCALE";

    private const int MaxMutations = 3;
    private const int MaxRunLength = 12;
    private const int MaxRepeats = 400;

    private static readonly int Scale = int.Parse(
        Environment.GetEnvironmentVariable(ScaleVariable) ?? "1",
        CultureInfo.InvariantCulture
    );

    /// <summary>Far more than any run needs, so that only a hang reaches it.</summary>
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(1);

    private static readonly string[] AwkwardNumbers =
    [
        "",
        "0",
        "-1",
        "+",
        "1.5",
        "1e99",
        "65535",
        "2147483647",
        "-2147483648",
        "2147483648",
        "FFFFFFFF",
        "79228162514264337593543950335",
        "99999999999999999999999999999999",
    ];

    public static Task CheckAsync(int cases, Action<PCG> property) =>
        Task.Run(() => Seeded.Check(cases * Scale, property)).WaitAsync(TimeLimit * Scale);

    public static Task FinishInTimeAsync(Action action) => Task.Run(action).WaitAsync(TimeLimit);

    /// <summary>From zero up to, and including, the maximum.</summary>
    public static int UpTo(this PCG random, int max) => (int)random.Next((uint)max + 1);

    /// <param name="tokens">Pieces that mean something to the parser, one byte to a character.</param>
    public static byte[] Mutate(this PCG random, byte[] bytes, IReadOnlyList<string> tokens)
    {
        var text = Encoding.Latin1.GetString(bytes);
        for (var left = 1 + random.UpTo(MaxMutations - 1); left > 0; left--)
        {
            text = MutateOnce(random, text, tokens);
        }

        return Encoding.Latin1.GetBytes(text);
    }

    private static string MutateOnce(PCG random, string text, IReadOnlyList<string> tokens)
    {
        var start = random.UpTo(text.Length);
        var end = start + random.UpTo(Math.Min(MaxRunLength, text.Length - start));
        var before = text[..start];
        var run = text[start..end];
        var after = text[end..];
        Func<string>[] mutations =
        [
            () => before,
            () => before + after,
            () => before + random.Pick(tokens) + after,
            () => before + random.Pick(tokens) + run + after,
            () => before + DrawBytes(random, run.Length) + after,
            () => before + DrawBytes(random, 1) + run + after,
            () => before + string.Concat(Enumerable.Repeat(run, random.UpTo(MaxRepeats))) + after,
            () => before + ReplaceFirstNumber(run + after, random.Pick(AwkwardNumbers)),
        ];
        return random.Pick(mutations)();
    }

    private static string DrawBytes(PCG random, int count) =>
        string.Concat(Enumerable.Range(0, count).Select(_ => (char)random.UpTo(byte.MaxValue)));

    private static string ReplaceFirstNumber(string text, string number)
    {
        var start = text.AsSpan().IndexOfAnyInRange('0', '9');
        if (start < 0)
        {
            return text;
        }

        return text[..start] + number + string.Concat(text.Skip(start).SkipWhile(char.IsAsciiDigit));
    }
}
