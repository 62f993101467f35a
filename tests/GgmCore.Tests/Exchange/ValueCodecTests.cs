using GgmCore.Exchange;

namespace GgmCore.Tests.Exchange;

public class ValueCodecTests
{
    private static readonly Dictionary<string, Value> Sample = new()
    {
        ["matrix"] = Value.Numbers([1, double.NaN, -0.5, 1e300, 5, 6], 2, 3),
        ["names"] = Value.Texts(["größe", ""]),
        ["flag"] = Value.Flag(true),
        ["raw"] = Value.Bytes([1, 2, 3], 3),
    };

    [Fact]
    public void ValuesSurviveARoundTrip()
    {
        Dictionary<string, Value> decoded = SavedBytes.Decode(Encoded(), "It");
        Assert.Equal(Sample.Count, decoded.Count);
        Assert.All(Sample, pair =>
        {
            Assert.Equal(pair.Value.Kind, decoded[pair.Key].Kind);
            Assert.Equal(pair.Value.Shape, decoded[pair.Key].Shape);
            Assert.Equal(pair.Value.Items, decoded[pair.Key].Items);
        });
    }

    [Fact]
    public void EveryChangedByteAndEveryTruncationIsRefused()
    {
        for (int at = 0; at < Encoded().Length; at++)
        {
            byte[] changed = Encoded();
            changed[at] ^= 0x10;
            Assert.Throws<GgmException>(() => SavedBytes.Decode(changed, "It"));
            Assert.Throws<GgmException>(() => SavedBytes.Decode(Encoded()[..at], "It"));
        }
    }

    private static byte[] Encoded() => SavedBytes.Encode(Sample);
}
