namespace FleetControl.Simulator.Nec;

/// <summary>The data of an ACK, or the two bytes of cause of a NAK.</summary>
internal sealed record NecResult(byte[] Data, bool IsRefusal = false)
{
    public const byte ProjectorId = 0x01;

    private const byte ModelCode = 0x20;
    private const byte AckOffset = 0x20;
    private const byte NakOffset = 0xA0;

    public static NecResult Done { get; } = new([]);

    public static NecResult UnknownCommand { get; } = new([0x00, 0x00], IsRefusal: true);

    public static NecResult NotOnThisModel { get; } = new([0x00, 0x01], IsRefusal: true);

    public static NecResult BadValue { get; } = new([0x01, 0x00], IsRefusal: true);

    public static NecResult BadInput { get; } = new([0x01, 0x01], IsRefusal: true);

    public static NecResult NoSignal { get; } = new([0x02, 0x07], IsRefusal: true);

    public static NecResult PowerIsOff { get; } = new([0x02, 0x0D], IsRefusal: true);

    /// <param name="request">Its class and command, and then its data, in hex.</param>
    public byte[] Frame(string request)
    {
        var asked = Convert.FromHexString(request);
        var replyClass = (byte)(asked[0] + (IsRefusal ? NakOffset : AckOffset));
        byte[] body = [replyClass, asked[1], ProjectorId, ModelCode, (byte)Data.Length, .. Data];
        return [.. body, NecFrameReader.Sum(body)];
    }
}
