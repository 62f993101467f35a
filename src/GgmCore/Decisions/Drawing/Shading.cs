using MathNet.Numerics.Statistics;

namespace GgmCore.Decisions.Drawing;

/// <summary>The classes of a map's values, between rising breaks and open at both ends, with their colours.</summary>
public sealed record Shading(string Title, double[] Breaks, bool Diverging)
{
    // From Cynthia Brewer's RdBu and Blues, which are safe for colour-blind readers.
    private static readonly string[] BlueToRed = ["2166AC", "67A9CF", "D1E5F0", "F7F7F7", "FDDBC7", "EF8A62", "B2182B"];
    private static readonly string[] Blues = ["F7FBFF", "C6DBEF", "6BAED6", "2171B5", "08306B"];

    public static Shading OfProbabilities => new("Probability", [0.05, 0.2, 0.8, 0.95], Diverging: true);

    /// <summary>Poisson rates on both sides of 1 are taken for relative risks, on a logarithmic scale around 1.</summary>
    public static Shading OfRates(double[] rates, string family)
    {
        if (family == "poisson" && rates.Min() is > 0 and < 1 && rates.Max() > 1)
        {
            double step = Math.Clamp(rates.Select(rate => Math.Abs(Math.Log(rate))).Quantile(0.97) / 3, 1e-6, 10);
            IEnumerable<double> breaks = Enumerable.Range(0, 6).Select(k => Math.Exp((k - 2.5) * step));
            return new Shading(
                "Relative risk",
                [.. breaks.Select(at => RoundTo(at, PowerBelow(at * Math.Min(step, 1) / 4)))],
                Diverging: true
            );
        }

        // A few extreme regions would leave all the others in one class.
        (double low, double high) = (rates.Quantile(0.03), rates.Quantile(0.97));
        double rough = Math.Max((high - low) / 7, 1e-9 * Math.Max(Math.Abs(high), 1e-100));
        double width =
            Array.Find([1, 2, 2.5, 5, 10], factor => factor * PowerBelow(rough) >= rough) * PowerBelow(rough);
        double first = Math.Floor(low / width) + 1;
        int count = Math.Max(1, (int)(Math.Ceiling(high / width) - first));
        string title = family == "gaussian" ? "Fitted value" : "Rate";
        return new Shading(title, [.. Enumerable.Range(0, count).Select(k => (first + k) * width)], Diverging: false);
    }

    public int ClassOf(double value) => Breaks.Count(limit => value >= limit);

    public string Colour(int index)
    {
        string[] anchors = Diverging ? BlueToRed : Blues;
        double place = (double)index / Breaks.Length * (anchors.Length - 1);
        int below = Math.Min((int)place, anchors.Length - 2);
        IEnumerable<byte> mixed = Convert
            .FromHexString(anchors[below])
            .Zip(Convert.FromHexString(anchors[below + 1]), (from, to) =>
                (byte)Math.Round(double.Lerp(from, to, place - below))
            );
        return $"#{Convert.ToHexString([.. mixed])}";
    }

    private static double PowerBelow(double number) => Math.Pow(10, Math.Floor(Math.Log10(number)));

    private static double RoundTo(double number, double unit) => Math.Round(number / unit) * unit;
}
