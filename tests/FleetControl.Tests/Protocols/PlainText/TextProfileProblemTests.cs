namespace FleetControl.Tests.Protocols.PlainText;

/// <summary>Each mistake in a text profile gets one message, with its line and its cure.</summary>
public sealed class TextProfileProblemTests
{
    /// <summary>Four lines, so that what a test adds begins on the fifth.</summary>
    private const string Start = """
        model: own
        protocol: text
        settings:
          power: { set: "PW{}", query: "PW?", reply: "PW={}", values: { on: "1", off: "0" } }
        """;

    [Theory]
    [InlineData("port: 70000", 5, "from 1 to 65535")]
    [InlineData("echo: sometimes", 5, "Give true or false")]
    [InlineData("command-end: CRLF", 5, "Write each byte as <CR>")]
    [InlineData("command-end: '\\r'", 5, "Write each byte as <CR>")]
    [InlineData("command-end: 0D0A", 5, "Write each byte as <CR>")]
    [InlineData("command-end: <RETURN>", 5, "Write each byte as <CR>")]
    [InlineData("reply-end: END", 5, "the one character")]
    [InlineData("prompt: >", 5, "in quotes")]
    [InlineData("reply: {}", 5, "Put it in quotes")]
    [InlineData("ack: { OK: done }", 5, "Put the whole pattern in quotes")]
    [InlineData("refusals:\n  E1: not-now\n  E2: not-nw", 7, "Did you mean 'not-now'?")]
    [InlineData("refusals: [ERR]", 5, "needs its meaning")]
    [InlineData("ignore:\n  - Hello\n  - '{*}'", 7, "has no fixed text")]
    [InlineData("probe: powr", 5, "Did you mean 'power'?")]
    [InlineData("probe: t\nreadings:\n  t: { query: T, reply: '{}' }", 5, "whose reply has fixed text")]
    [InlineData("readings:\n  t:\n    query: T", 6, "has a query and no 'reply'")]
    [InlineData("readings:\n  t:\n    query: T\n    reply: T=", 8, "needs {} where the value stands")]
    [InlineData("readings:\n  t:\n    query: T\n    reply: 'T=(\\d+)'", 8, "looks like a regular expression")]
    [InlineData("readings:\n  t: { query: T, reply: 'T={value}' }", 6, "Write {} for the value")]
    [InlineData("readings:\n  t: { query: T, reply: 'T{*}{}' }", 6, "two gaps in a row")]
    [InlineData("readings:\n  t: { query: T, reply: 'T{},{}', text: true }", 6, "more than one {}")]
    [InlineData("readings:\n  t: { query: T, reply: 'T<CR>{}' }", 6, "spans the end of a reply")]
    [InlineData("readings:\n  t: { query: T, reply: '{} °C' }", 6, "Write {*} in its place")]
    [InlineData("readings:\n  t: { query: T, reply: 'T{}', unasked: { HOT: very } }", 6, "Give a number")]
    [InlineData("readings:\n  t: { query: T, reply: 'T{}', assume: 1 }", 6, "only announces")]
    [InlineData("readings:\n  t: { query: \"T\\r\", reply: 'T{}' }", 6, "'command-end' is added to each")]
    [InlineData("  mute: { set: 'M{}', range: [0, 1] }", 5, "has no 'ack'")]
    [InlineData("  mute: { set: 'M{}', ack: OK, values: { on: '1<CR>PW0' } }", 5, "Give one command")]
    [InlineData("  mute: { set: 'M{}', ack: OK, range: [0, 1], takes: 12 }", 5, "a time with its unit")]
    [InlineData("actions:\n  go: { send: GO }", 6, "has no 'ack'")]
    [InlineData("actions:\n  go: { send: FACTORY, ack: OK }", 6, "erases or resets")]
    [InlineData("actions:\n  reset: { send: Z, ack: OK }", 6, "erases or resets")]
    public void A_mistake_is_reported_on_its_line(string lines, int lineNumber, string cure)
    {
        var problem = ReadProblem($"{Start}\n{lines}\n");

        Assert.StartsWith($"profiles/own.yaml:{lineNumber}: ", problem, StringComparison.Ordinal);
        Assert.Contains(cure, problem, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("optoma", "actions:\n  tidy: { send: '~00112 1' }", "erases or resets")]
    [InlineData("optoma", "settings:\n  freeze: { set: '~00112 {}' }", "erases or resets")]
    [InlineData("benq", "actions:\n  tidy: { send: '*rstallpicsetting#', ack: OK }", "erases or resets")]
    [InlineData("benq", "title: Mine\nport: none", "from 1 to 65535")]
    public void A_mistake_on_top_of_a_built_in_model_is_blamed_on_the_own_file(string model, string lines, string cure)
    {
        var problem = ReadProblem($"model: own\nextends: {model}\n{lines}");

        Assert.StartsWith("profiles/own.yaml:4: ", problem, StringComparison.Ordinal);
        Assert.Contains(cure, problem, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, 101, "is longer than 100 characters")]
    [InlineData(500, 1, "has 501 patterns. Keep at most 500")]
    public void Patterns_are_limited_in_length_and_number(int count, int length, string cure)
    {
        var patterns = string.Join(", ", Enumerable.Repeat(new string('x', length), count));

        Assert.Contains(cure, ReadProblem($"{Start}\nignore: [{patterns}]"), StringComparison.Ordinal);
    }

    private static string ReadProblem(string profile)
    {
        using var folder = new VenueFolder("id,model,link\nunit,own,tcp://127.0.0.1:1");
        return Assert.Single(folder.WithFile("profiles/own.yaml", profile).ReadProblems());
    }
}
