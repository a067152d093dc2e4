using System.Buffers.Binary;

namespace FleetControl.Storage;

/// <summary>
/// Reads a -wal file as SQLite's recovery does: up to the last whole commit. The format is that of
/// https://sqlite.org/fileformat2.html#walformat.
/// </summary>
internal sealed class WriteAheadLog
{
    public const string Suffix = "-wal";
    public const string IndexSuffix = "-shm";

    private const uint LittleEndianMagic = 0x377F0682;
    private const uint BigEndianMagic = 0x377F0683;
    private const int MinPageSize = 512;
    private const int MaxPageSize = 65536;
    private const int WordSize = sizeof(uint);
    private const int PairSize = 2 * WordSize;

    private const int HeaderSize = 32;
    private const int PageSizeOffset = 8;
    private const int SaltOffset = 16;
    private const int ChecksumOffset = 24;

    private const int FrameHeaderSize = 24;
    private const int FrameCommitOffset = 4;
    private const int FrameSaltOffset = 8;
    private const int FrameChecksumOffset = 16;

    private readonly List<CommitStamp> _stamps = [];
    private bool _isBigEndian;
    private uint _firstSum;
    private uint _secondSum;

    private WriteAheadLog() { }

    public bool HasCommits { get; private set; }

    /// <summary>From each committed version of the database's first page.</summary>
    public IReadOnlyList<CommitStamp> Stamps => _stamps;

    public static bool IsBeside(string databasePath) =>
        new FileInfo(databasePath + Suffix) is { Exists: true, Length: > 0 };

    public static WriteAheadLog ReadBeside(string databasePath)
    {
        using var file = new FileStream(databasePath + Suffix, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var log = new WriteAheadLog();
        var header = new byte[HeaderSize];
        if (TryFill(file, header) && log.TakeHeader(header))
        {
            log.ReadFrames(file, header);
        }

        return log;
    }

    private static bool TryFill(Stream file, byte[] buffer) =>
        file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) == buffer.Length;

    private static uint ReadNumber(ReadOnlySpan<byte> bytes, int offset) =>
        BinaryPrimitives.ReadUInt32BigEndian(bytes[offset..]);

    /// <returns>Whether it is valid.</returns>
    private bool TakeHeader(ReadOnlySpan<byte> header)
    {
        var magic = ReadNumber(header, 0);
        _isBigEndian = magic == BigEndianMagic;
        AddToChecksum(header[..ChecksumOffset]);
        return magic is LittleEndianMagic or BigEndianMagic
            && ReadNumber(header, PageSizeOffset) is >= MinPageSize and <= MaxPageSize
            && ChecksumEquals(header[ChecksumOffset..]);
    }

    private void ReadFrames(Stream file, byte[] header)
    {
        var frame = new byte[FrameHeaderSize + ReadNumber(header, PageSizeOffset)];
        var uncommitted = new List<CommitStamp>();
        while (TryFill(file, frame) && TakeFrame(frame, header))
        {
            var isFirstPage = ReadNumber(frame, 0) == 1;
            if (isFirstPage)
            {
                uncommitted.Add(CommitStamp.Read(frame.AsSpan(FrameHeaderSize)));
            }

            var isCommit = ReadNumber(frame, FrameCommitOffset) != 0;
            if (isCommit)
            {
                HasCommits = true;
                _stamps.AddRange(uncommitted);
                uncommitted.Clear();
            }
        }
    }

    /// <returns>False if it is torn, or left from an earlier round of the log.</returns>
    private bool TakeFrame(ReadOnlySpan<byte> frame, ReadOnlySpan<byte> header)
    {
        AddToChecksum(frame[..FrameSaltOffset]);
        AddToChecksum(frame[FrameHeaderSize..]);
        var hasSalt = frame.Slice(FrameSaltOffset, PairSize).SequenceEqual(header.Slice(SaltOffset, PairSize));
        return hasSalt && ChecksumEquals(frame[FrameChecksumOffset..]);
    }

    private void AddToChecksum(ReadOnlySpan<byte> bytes)
    {
        for (var offset = 0; offset + PairSize <= bytes.Length; offset += PairSize)
        {
            _firstSum += ReadWord(bytes[offset..]) + _secondSum;
            _secondSum += ReadWord(bytes[(offset + WordSize)..]) + _firstSum;
        }
    }

    private uint ReadWord(ReadOnlySpan<byte> bytes) =>
        _isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);

    private bool ChecksumEquals(ReadOnlySpan<byte> stored) =>
        ReadNumber(stored, 0) == _firstSum && ReadNumber(stored, WordSize) == _secondSum;
}
