using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Layout;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Regression;

/// <summary>
/// Covariates at unit scale, and centred if there is an intercept to absorb their means. Each node counts once, and
/// its rows by their sizes, so that splitting a row changes no prior.
/// </summary>
internal sealed class StandardDesign
{
    private readonly OutcomeData outcome;
    private readonly int[] slots;

    public StandardDesign(OutcomeData outcome, RegionLayout layout)
    {
        this.outcome = outcome;
        slots = layout.SlotOfNode;
        Terms = outcome.Design.Terms.Length;
        Intercept = outcome.Design.Intercept;
        (Centres, Scales) = (new double[Terms], new double[Terms]);
        Values = new Matrix(Terms, layout.Slots);
        double[] shares = outcome.SizeShares(),
            information = outcome.InformationShares();
        int[] entries = outcome.Entries.WithRow;
        int nodes = entries.Count(entry => entry < slots.Length);
        for (int term = 0; term < Terms; term++)
        {
            bool centred = Intercept >= 0 && term != Intercept;
            double Given(int entry) => outcome.Design.Values[entry, term];
            double centre = Centres[term] = centred ? entries.Sum(entry => shares[entry] * Given(entry)) / nodes : 0;
            double Square(int entry) => (Given(entry) - centre) * (Given(entry) - centre);
            double squares = entries.Sum(entry => shares[entry] * Square(entry));

            // A term may vary only between rows that have no size, and then its sum above is rounding.
            bool variesWithSize = entries
                .Where(entry => shares[entry] > 0)
                .Select(Given)
                .Append(centred ? Given(entries.MaxBy(entry => shares[entry])) : 0)
                .Distinct()
                .Skip(1)
                .Any();
            Scales[term] = Math.Sqrt(
                variesWithSize ? squares / Math.Max(1, nodes - (centred ? 1 : 0)) : entries.Average(Square)
            );
            layout.BySlot(outcome.NodeMeans(entry => At(entry, term), information)).CopyTo(Values.Row(term));
        }

        Within = outcome.Entries.HasRepeats ? new WithinDesign(outcome.Entries, layout, Values, At) : null;
    }

    public int Terms { get; }

    /// <summary>The intercept's term, or -1.</summary>
    public int Intercept { get; }

    public double[] Centres { get; }

    public double[] Scales { get; }

    /// <summary>Terms x slots. Repeated rows are averaged.</summary>
    public Matrix Values { get; }

    /// <summary>Null unless a node has several rows.</summary>
    public WithinDesign? Within { get; }

    /// <summary>A random row's covariates, whole or less its node's averages.</summary>
    public void ReadRandomRow(bool whole, Span<double> row, RandomStream random)
    {
        int entry = outcome.Entries.WithRow[random.Next(outcome.Entries.WithRow.Length)];
        for (int term = 0; term < Terms; term++)
        {
            row[term] = At(entry, term) - (whole ? 0 : Values[term, slots[outcome.Entries.NodeOf[entry]]]);
        }
    }

    /// <summary>Coefficients of the user's covariates become those of the standard ones.</summary>
    public void Standardize(Span<double> coefficients)
    {
        double shift = Kernels.Dot(coefficients, Centres);
        for (int term = 0; term < Terms; term++)
        {
            coefficients[term] = term == Intercept ? coefficients[term] + shift : coefficients[term] * Scales[term];
        }
    }

    /// <summary>The reverse, for an outcome that was divided by this unit.</summary>
    public void Restore(Span<double> coefficients, double unit)
    {
        for (int term = 0; term < Terms; term++)
        {
            coefficients[term] *= unit / Scales[term];
        }

        if (Intercept >= 0)
        {
            coefficients[Intercept] -= Kernels.Dot(coefficients, Centres);
        }
    }

    private double At(int entry, int term) => (outcome.Design.Values[entry, term] - Centres[term]) / Scales[term];
}
