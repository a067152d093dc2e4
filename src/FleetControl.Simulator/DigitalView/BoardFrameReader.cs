using System.Runtime.InteropServices;
using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.DigitalView;

/// <summary>Reads an opcode and as many characters as it takes. A new opcode abandons an unfinished frame.</summary>
internal sealed class BoardFrameReader : IFrameReader
{
    private const byte MinOpcode = 0x80;

    private readonly List<byte> _frame = [];

    public IReadOnlyList<byte[]> Read(ReadOnlySpan<byte> bytes)
    {
        List<byte[]> frames = [];
        foreach (var next in bytes)
        {
            if (next >= MinOpcode)
            {
                _frame.Clear();
            }
            else if (_frame.Count == 0)
            {
                continue;
            }

            _frame.Add(next);
            if (IsFrameComplete())
            {
                frames.Add([.. _frame]);
                _frame.Clear();
            }
        }

        return frames;
    }

    private bool IsFrameComplete()
    {
        if (!BoardCommands.ByOpcode.TryGetValue(_frame[0], out var command))
        {
            // An unknown opcode is a frame by itself.
            return true;
        }

        var argument = CollectionsMarshal.AsSpan(_frame)[1..];
        return command.IsComplete(argument);
    }
}
