using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FleetControl.Domain;

/// <summary>What a person reads in a device's menu: a word or a number, never a wire code.</summary>
[JsonConverter(typeof(Converter))]
internal readonly record struct Value
{
    private Value(string text, decimal? number)
    {
        Text = text;
        Number = number;
    }

    public static Value On { get; } = Word("on");
    public static Value Off { get; } = Word("off");
    public static Value Warming { get; } = Word("warming");
    public static Value Cooling { get; } = Word("cooling");
    public static Value Open { get; } = Word("open");
    public static Value Closed { get; } = Word("closed");
    public static Value Present { get; } = Word("present");
    public static Value Absent { get; } = Word("absent");

    public string Text { get; }

    /// <summary>Null for a word.</summary>
    public decimal? Number { get; }

    public static Value Word(string text) => new(text, null);

    public static Value Of(decimal number) => new(number.ToString("0.######", CultureInfo.InvariantCulture), number);

    public override string ToString() => Text;

    /// <summary>Reads and writes a value as a JSON number or string.</summary>
    internal sealed class Converter : JsonConverter<Value>
    {
        public override Value Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Number ? Of(reader.GetDecimal()) : Word(reader.GetString() ?? "");

        public override void Write(Utf8JsonWriter writer, Value value, JsonSerializerOptions options)
        {
            if (value.Number is null)
            {
                writer.WriteStringValue(value.Text);
            }
            else
            {
                writer.WriteRawValue(value.Text);
            }
        }
    }
}
