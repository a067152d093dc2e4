using System.Runtime.InteropServices;

namespace FleetControl.Simulator.DigitalView;

/// <summary>An opcode and as many characters as it takes. A new opcode abandons an unfinished frame.</summary>
internal sealed class BoardFrames : IFrameReader
{
    private const byte LowestOpcode = 0x80;

    private readonly List<byte> _frame = [];

    public IReadOnlyList<byte[]> Read(ReadOnlySpan<byte> bytes)
    {
        List<byte[]> frames = [];
        foreach (var next in bytes)
        {
            if (next >= LowestOpcode)
            {
                _frame.Clear();
            }
            else if (_frame.Count == 0)
            {
                continue;
            }

            _frame.Add(next);
            if (
                !BoardOperations.ByOpcode.TryGetValue(_frame[0], out var operation)
                || operation.IsComplete(CollectionsMarshal.AsSpan(_frame)[1..])
            )
            {
                frames.Add([.. _frame]);
                _frame.Clear();
            }
        }

        return frames;
    }
}
