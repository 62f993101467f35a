using System.Text;
using GgmCore.Exchange;
using GgmCore.Maps;

namespace GgmCore.Tests.Maps;

/// <summary>Damaged files give a map or a refusal. GGM_FUZZ_ROUNDS sets a longer run.</summary>
public class NeighbourFuzzTests
{
    private static readonly string[] Splinters =
    [
        "\n",
        "\r",
        " ",
        "\t",
        ",",
        ";",
        "|",
        "\"",
        "\"\"",
        "#",
        "0",
        "1",
        "00",
        "-1",
        "1.0",
        "1e+05",
        "9e+99",
        "NaN",
        "NA",
        "2147483647",
        "99999999999999999999",
        "adj=c(",
        "num = c(",
        "weights=c(",
        ")",
        "sumNumNeigh=",
        "from",
        "to",
        "weight",
        "sep=",
        "\uFEFF",
        "\u00A0",
        "\u2028",
        "\0",
        "é",
        "\U0001F5FA",
        "٣",
    ];

    [Fact]
    public void NoDamageEscapesAsAFault()
    {
        int rounds = int.Parse(Environment.GetEnvironmentVariable("GGM_FUZZ_ROUNDS") ?? "10000"),
            accepted = 0;
        var random = new Random(1);
        string[] names = [.. MapSamples.Files.Keys];
        for (int round = 0; round < rounds; round++)
        {
            string source = names[round % names.Length];
            string name = random.Next(3) == 0 ? names[random.Next(names.Length)] : source;
            byte[] content = Damage(MapSamples.Files[source], random);
            try
            {
                RegionMap map = MapSamples.Parse(name, content).Map;
                Assert.True(RegionIds.AreDistinct(map.Ids) && map.Graph.Size == map.Size);
                accepted++;
            }
            catch (Exception failure)
            {
                Assert.True(
                    failure is GgmException { Kind: FailureKind.InvalidInput, Message.Length: < 500 },
                    failure is GgmException ? failure.Message : $"{name}, {Convert.ToHexString(content)}: {failure}"
                );
            }
        }

        Assert.InRange(accepted, rounds / 100, rounds - (rounds / 100));
    }

    private static byte[] Damage(string text, Random random)
    {
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(text)];
        for (int edits = random.Next(1, 6); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count),
                length = random.Next(1, bytes.Count - at + 1);
            byte[] insert = random.Next(8) switch
            {
                0 => [(byte)random.Next(256)],
                1 => [.. bytes[at..(at + length)]],
                2 or 3 => [],
                _ => Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]),
            };
            bytes.RemoveRange(at, insert.Length == 0 ? (random.Next(3) == 0 ? length : 1) : random.Next(2));
            bytes.InsertRange(at, insert);
        }

        return [.. bytes];
    }
}
