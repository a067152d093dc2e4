using System.Text.Json;
using System.Text.Json.Serialization;

namespace FleetControl.Domain;

/// <summary>Reads and writes a <see cref="NameMap{T}"/> as a JSON object.</summary>
internal sealed class NameMapJsonConverterFactory : JsonConverterFactory
{
    // It is only ever reached through the attribute on NameMap<T>.
    public override bool CanConvert(Type typeToConvert) => true;

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options)
    {
        var converterType = typeof(Converter<>).MakeGenericType(typeToConvert.GenericTypeArguments);
        return (JsonConverter)Activator.CreateInstance(converterType)!;
    }

    /// <summary>The converter for one type of value.</summary>
    private sealed class Converter<T> : JsonConverter<NameMap<T>>
    {
        public override NameMap<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<Dictionary<string, T>>(ref reader, options)!.ToNameMap();

        public override void Write(Utf8JsonWriter writer, NameMap<T> value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.ToDictionary(), options);
    }
}
