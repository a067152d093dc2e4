using System.Globalization;
using System.Text;

namespace FleetControl.Host.Serving;

/// <summary>Hands on what is written to it, a line at a time.</summary>
internal sealed class LineWriter(Action<string> onLine) : TextWriter(CultureInfo.InvariantCulture)
{
    private readonly Lock _lock = new();
    private readonly StringBuilder _line = new();

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value)
    {
        lock (_lock)
        {
            if (value != '\n')
            {
                _line.Append(value);
                return;
            }

            onLine(_line.ToString().TrimEnd('\r'));
            _line.Clear();
        }
    }
}
