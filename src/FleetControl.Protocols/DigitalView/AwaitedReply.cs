namespace FleetControl.Protocols.DigitalView;

/// <summary>Finds the answer to one command among a board's frames. An answer is what follows the echo.</summary>
/// <param name="linkEchoes">The first bare echo is the link's, and not the board's.</param>
internal sealed class AwaitedReply(string command, AnswerLength length, bool linkEchoes)
{
    private string? _endedAnswer;
    private int _endedBareEchoes;

    public bool HasSeenBareEcho => _endedBareEchoes > 0;

    /// <summary>Takes a frame that a later opcode has ended.</summary>
    public void AddEndedFrame(string frame)
    {
        if (AnswerIn(frame) is not { } answer)
        {
            return;
        }

        if (answer.Length == 0)
        {
            _endedBareEchoes++;
            return;
        }

        if (!IsLongEnough(_endedAnswer))
        {
            _endedAnswer = answer;
        }
    }

    /// <summary>The answer, if nothing more can belong to it.</summary>
    public string? FindComplete(string partialFrame)
    {
        if (IsLongEnough(_endedAnswer))
        {
            return _endedAnswer;
        }

        return AnswerIn(partialFrame) is { } answer && answer.Length >= length.Max ? answer : null;
    }

    /// <summary>The answer, if nothing more arrives. It may be too short, and for a write it may be empty.</summary>
    public string? FindPossible(string partialFrame)
    {
        var partialAnswer = AnswerIn(partialFrame);
        if (partialAnswer is { Length: > 0 })
        {
            return partialAnswer;
        }

        if (_endedAnswer is not null)
        {
            return _endedAnswer;
        }

        var bareEchoes = _endedBareEchoes + (partialAnswer is null ? 0 : 1);
        var echoesOfLink = linkEchoes ? 1 : 0;
        return length.Min == 0 && bareEchoes > echoesOfLink ? "" : null;
    }

    private bool IsLongEnough(string? answer) => answer is not null && answer.Length >= length.Min;

    /// <summary>The argument may be echoed in either case. The opcode may not: C0h and E0h are one letter.</summary>
    private string? AnswerIn(string frame)
    {
        var isEcho = frame.StartsWith(command, StringComparison.OrdinalIgnoreCase) && frame[0] == command[0];
        return isEcho ? frame[command.Length..] : null;
    }
}
