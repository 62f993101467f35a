namespace GgmCore.Exchange;

/// <summary>The element types of the C interface, with its numbers.</summary>
public enum ValueKind
{
    Real = 1,
    Whole = 2,
    Flag = 3,
    Text = 4,
    Bytes = 5,
}

/// <summary>A column-major array that passes between a host and the engine. A scalar has no axes.</summary>
public sealed class Value(ValueKind kind, int[] shape, Array items)
{
    public ValueKind Kind => kind;

    public int[] Shape => shape;

    /// <summary>A double[], int[], int[], string[] or byte[], by kind. A byte[] may have spare room at its end.</summary>
    public Array Items => items;

    public int Length { get; } = shape.Aggregate(1, (product, extent) => product * extent);

    public static Value Number(double number) => new(ValueKind.Real, [], new[] { number });

    public static Value Whole(int number) => new(ValueKind.Whole, [], new[] { number });

    public static Value Flag(bool flag) => new(ValueKind.Flag, [], new[] { flag ? 1 : 0 });

    public static Value Text(string text) => new(ValueKind.Text, [], new[] { text });

    /// <summary>A vector, unless a shape is given.</summary>
    public static Value Numbers(double[] numbers, params int[] shape) => Shaped(ValueKind.Real, numbers, shape);

    public static Value Wholes(int[] numbers, params int[] shape) => Shaped(ValueKind.Whole, numbers, shape);

    public static Value Texts(IEnumerable<string> texts) => Shaped(ValueKind.Text, texts.ToArray(), []);

    public static Value Bytes(byte[] bytes, int length) => new(ValueKind.Bytes, [length], bytes);

    public string DescribeShape() =>
        shape.Length switch
        {
            0 => "a single value",
            1 => $"a vector of length {shape[0]}",
            _ => $"an array of {string.Join(" x ", shape)}",
        };

    private static Value Shaped(ValueKind kind, Array items, int[] shape) =>
        new(kind, shape.Length == 0 ? [items.Length] : shape, items);
}
