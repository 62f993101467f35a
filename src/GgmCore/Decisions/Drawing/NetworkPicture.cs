using GgmCore.Exchange;
using GgmCore.Inference.Recording;

namespace GgmCore.Decisions.Drawing;

/// <summary>The pairs that one picture shows.</summary>
public sealed record Panel(EdgeTable Edges, int[] Pairs, LinkStyle Style);

/// <summary>A network with its legends as lines, discs and texts, so that every host draws the same picture.</summary>
public sealed class NetworkPicture
{
    private const string Plain = "#F2F2F2";

    /// <summary>In the layout's units: text about as large as a small network's labels, in rows as wide as the layout.</summary>
    private const double LegendSize = 0.062,
        LegendWidth = 2;

    /// <summary>Paul Tol's light scheme is made for colour-blind readers.</summary>
    private static readonly string[] Fills =
    [
        "#77AADD",
        "#EE8866",
        "#EEDD88",
        "#44BB99",
        "#FFAABB",
        "#99DDFF",
        "#BBCC33",
        "#AAAA00",
        "#DDDDDD",
    ];

    private readonly List<(Point From, Point To, double Width, string Colour, bool Dashed)> lines = [];
    private readonly List<(Point At, double Radius, string Colour)> discs = [];
    private readonly List<(Point At, string Text, double Size, double Align)> texts = [];
    private readonly double[] limits;
    private readonly double widest,
        maximum;
    private readonly bool halo;
    private readonly LinkStyle style;

    /// <summary>A weight of the size `maximum` gets the widest line.</summary>
    public NetworkPicture(Point[] nodes, Panel panel, Lettering lettering, string[]? groups, double maximum)
    {
        (EdgeTable edges, int[] pairs) = (panel.Edges, panel.Pairs);
        style = panel.Style;
        widest = Math.Min(0.05, 0.13 * NetworkLayout.Spacing(nodes.Length));
        this.maximum = maximum;
        var arrows = new Arrows(lettering.Radius);
        bool IsLoop(int pair) => edges.Ends(pair).First == edges.Ends(pair).Second;
        double margin = pairs.Any(IsLoop) ? arrows.LoopReach(widest) : 0;
        limits = [.. lettering.Limits().Select((limit, k) => k % 2 == 0 ? limit - margin : limit + margin)];
        halo = !lettering.LabelsInside;
        string[] kinds = [.. (groups ?? []).Distinct()];
        if (kinds.Length > Fills.Length)
        {
            throw GgmException.Invalid(
                $"`groups` has {kinds.Length} values, but only {Fills.Length} colours can be told apart."
            );
        }

        Point[] Around(int node) =>
            [
                lettering.Places[node],
                .. from link in pairs.Select(edges.Ends)
                where link.First == node || link.Second == node
                select nodes[link.First == node ? link.Second : link.First],
            ];

        // Loops lie lowest, so that they hide no arrow's head.
        foreach (int pair in pairs.OrderBy(pair => IsLoop(pair) ? 0 : Math.Abs(edges.Weights[pair])))
        {
            (int first, int second) = edges.Ends(pair);
            double width = widest * Share(edges.Weights[pair]);
            bool isDoubtful = edges.IsDoubtful(pair);
            IEnumerable<(Point, Point, bool)> strokes =
                !edges.IsDirected ? [(nodes[first], nodes[second], isDoubtful)]
                : first == second ? arrows.Loop(nodes[first], Around(first), width, isDoubtful)
                : arrows.Between(nodes[first], nodes[second], width, isDoubtful);
            foreach ((Point from, Point to, bool dashed) in strokes)
            {
                AddLine(from, to, edges.Weights[pair], dashed);
            }
        }

        for (int node = 0; node < nodes.Length; node++)
        {
            discs.Add(
                (nodes[node], lettering.Radius, groups is null ? Plain : Fills[Array.IndexOf(kinds, groups[node])])
            );
            texts.Add((lettering.Places[node], lettering.Labels[node].Text, lettering.TextSize, 0.5));
        }

        limits[2] -= LegendSize;
        AddLegend(kinds.Select((kind, k) => new Entry(kind, 1.4, at => discs.Add((at, 0.5 * LegendSize, Fills[k])))));
        AddLegend(
            pairs.Length == 0 ? [new Entry(style.IfNone, 0, null)] : Key(pairs.Any(pair => edges.Weights[pair] < 0))
        );
        AddLegend(pairs.Any(edges.IsDoubtful) ? [DashKey()] : []);
    }

    public void Report(Results results)
    {
        static Value Numbers(IEnumerable<double> cells) => Value.Numbers([.. cells]);
        results.AddTable(
            "lines",
            ("x0", Numbers(lines.Select(line => line.From.X))),
            ("y0", Numbers(lines.Select(line => line.From.Y))),
            ("x1", Numbers(lines.Select(line => line.To.X))),
            ("y1", Numbers(lines.Select(line => line.To.Y))),
            ("width", Numbers(lines.Select(line => line.Width))),
            ("colour", Value.Texts(lines.Select(line => line.Colour))),
            ("dashed", Value.Wholes([.. lines.Select(line => line.Dashed ? 1 : 0)]))
        );
        results.AddTable(
            "discs",
            ("x", Numbers(discs.Select(disc => disc.At.X))),
            ("y", Numbers(discs.Select(disc => disc.At.Y))),
            ("radius", Numbers(discs.Select(disc => disc.Radius))),
            ("colour", Value.Texts(discs.Select(disc => disc.Colour)))
        );
        results.AddTable(
            "texts",
            ("x", Numbers(texts.Select(text => text.At.X))),
            ("y", Numbers(texts.Select(text => text.At.Y))),
            ("text", Value.Texts(texts.Select(text => text.Text))),
            ("height", Numbers(texts.Select(text => text.Size))),
            ("adjust", Numbers(texts.Select(text => text.Align)))
        );
        results.Add("halo", Value.Flag(halo));
        results.Add("limits", Value.Numbers(limits));
    }

    private double Share(double weight) => Math.Clamp(Math.Abs(weight) / maximum, 0.04, 1);

    /// <summary>Weak edges are paler too, so that the strong ones stand out of a crowd.</summary>
    private void AddLine(Point from, Point to, double weight, bool dashed = false)
    {
        double share = Share(weight),
            ink = Math.Min(1, style.PalestInk + (1.4 * share));
        byte[] full = Convert.FromHexString((weight < 0 ? style.Negative : style.Positive).AsSpan(1));
        lines.Add(
            (
                from,
                to,
                widest * share,
                $"#{Convert.ToHexString([.. full.Select(part => (byte)(255 - (ink * (255 - part))))])}",
                dashed
            )
        );
    }

    /// <summary>Samples of a round value up to the maximum and of a smaller one.</summary>
    private IEnumerable<Entry> Key(bool bothSigns)
    {
        double unit = maximum < 0.1 ? 100 : 10,
            large = Math.Floor(Math.Min(maximum, 1) * unit);
        double small = large > 1 ? Math.Ceiling(large / 4) : 0.5;
        var reach = new Point(0.8 * LegendSize, 0);
        return (bothSigns ? new[] { -large, -small, small, large } : [small, large])
            .Select(each => each / unit)
            .Select(value => new Entry($"{value}", 2, at => AddLine(at - reach, at + reach, value)))
            .Prepend(new Entry(style.Title, 0, null));
    }

    private Entry DashKey()
    {
        var reach = new Point(1.2 * LegendSize, 0);
        return new Entry($"A Bayes factor under {EdgeTable.StrongEvidence}", 3, at =>
            lines.Add((at - reach, at + reach, 0.15 * LegendSize, "#555555", true))
        );
    }

    /// <summary>Sets the entries in centred rows below all that has been drawn.</summary>
    private void AddLegend(IEnumerable<Entry> entries)
    {
        var rest = new Queue<Entry>(entries);
        while (rest.Count > 0)
        {
            List<Entry> row = [rest.Dequeue()];
            while (rest.Count > 0 && row.Append(rest.Peek()).Sum(entry => entry.Width) <= LegendWidth + LegendSize)
            {
                row.Add(rest.Dequeue());
            }

            var at = new Point(
                (limits[0] + limits[1] - row.Sum(entry => entry.Width) + LegendSize) / 2,
                limits[2] - (0.8 * LegendSize)
            );
            foreach (Entry entry in row)
            {
                entry.DrawSample?.Invoke(at + new Point(0.4 * entry.SampleEms * LegendSize, 0));
                texts.Add((at + new Point(entry.SampleEms * LegendSize, 0), entry.Text, LegendSize, 0));
                at += new Point(entry.Width, 0);
            }

            limits[2] -= 1.7 * LegendSize;
        }
    }

    private sealed record Entry(string Text, double SampleEms, Action<Point>? DrawSample)
    {
        public double Width => LegendSize * (SampleEms + new Label([Text]).Size.X + 0.9);
    }
}
