namespace FleetControl.Links;

/// <summary>
/// Takes Telnet's commands out of what a serial server sends. A connection counts as Telnet only if its very first
/// bytes are a negotiation; on any other, every byte passes. No negotiation is answered, so that a wrong guess sends
/// nothing to a device.
/// </summary>
internal sealed class TelnetFilter
{
    /// <summary>So many bytes are held back at most, while they may be the start of the first negotiation.</summary>
    public const int MaxHeldBytes = 2;

    private const byte Escape = 0xFF;
    private const byte Dont = 0xFE;
    private const byte Will = 0xFB;
    private const byte BlockStart = 0xFA;
    private const byte BlockEnd = 0xF0;

    /// <summary>
    /// What servers open with: binary, echo, no go-ahead, status, the terminal's properties, and the control of a
    /// serial port. Line noise before a reply is unlikely to look like one of these.
    /// </summary>
    private static readonly byte[] UsualOptions = [0, 1, 3, 5, 24, 31, 32, 33, 34, 35, 36, 37, 38, 39, 44];

    private State _state = State.Start;
    private byte _firstVerb;

    private enum State
    {
        Start,
        FirstCommand,
        FirstOption,
        Raw,
        Data,
        Command,
        Option,
        Block,
        BlockCommand,
    }

    public bool IsTelnet => _state is not (State.Start or State.FirstCommand or State.FirstOption or State.Raw);

    /// <param name="data">Needs room for <see cref="MaxHeldBytes"/> more than was received.</param>
    /// <returns>The number of bytes that were put into <paramref name="data"/>.</returns>
    public int Decode(ReadOnlySpan<byte> received, Span<byte> data)
    {
        var count = 0;
        foreach (var next in received)
        {
            var previous = _state;
            _state = Advance(next);
            if (_state == State.FirstOption)
            {
                _firstVerb = next;
            }

            byte[] held = _state == State.Raw ? HeldIn(previous) : [];
            held.CopyTo(data[count..]);
            count += held.Length;

            if (_state == State.Raw || IsData(previous, next))
            {
                data[count] = next;
                count++;
            }
        }

        return count;
    }

    /// <summary>Telnet wants the data byte FFh twice.</summary>
    public ReadOnlyMemory<byte> Encode(ReadOnlyMemory<byte> data)
    {
        if (!IsTelnet || !data.Span.Contains(Escape))
        {
            return data;
        }

        return data.ToArray().SelectMany(next => Enumerable.Repeat(next, next == Escape ? 2 : 1)).ToArray();
    }

    private static bool IsVerb(byte next) => next is >= Will and <= Dont;

    private static bool IsData(State state, byte next) =>
        state switch
        {
            State.Data => next != Escape,
            State.Command => next == Escape,
            _ => false,
        };

    private byte[] HeldIn(State state) =>
        state switch
        {
            State.FirstCommand => [Escape],
            State.FirstOption => [Escape, _firstVerb],
            _ => [],
        };

    private State Advance(byte next) =>
        _state switch
        {
            State.Start when next == Escape => State.FirstCommand,
            State.FirstCommand when IsVerb(next) => State.FirstOption,
            State.FirstOption when UsualOptions.Contains(next) => State.Data,
            State.Data when next == Escape => State.Command,
            State.Command when IsVerb(next) => State.Option,
            State.Command when next == BlockStart => State.Block,
            State.Data or State.Command or State.Option => State.Data,
            State.Block when next == Escape => State.BlockCommand,
            State.BlockCommand when next == BlockEnd => State.Data,
            State.Block or State.BlockCommand => State.Block,
            _ => State.Raw,
        };
}
