namespace FleetControl.Domain.Text;

/// <summary>Something wrong in a user's input. The message also says how to correct it.</summary>
internal sealed record Problem(SourceLocation? Location, string Message)
{
    public override string ToString() => Location is null ? Message : $"{Location}: {Message}";
}
