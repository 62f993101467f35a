using GgmCore.Exchange;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Inference.Prediction;

/// <summary>Models whose observations are independent, and normal or t. Cells are observations x size, column-major.</summary>
internal abstract class NormalPredictor : IPredictor
{
    /// <summary>Beyond any seed of a user's, so the means that a log likelihood draws share no stream with a chain.</summary>
    private const long MeanSeeds = 1L << 60;

    public abstract Draws Draws { get; }

    /// <summary>How many observations the fit had.</summary>
    protected abstract int Count { get; }

    /// <summary>The cells that were fitted.</summary>
    protected abstract GivenRows Fitted { get; }

    /// <summary>The covariates of the fitted rows, if the model has any.</summary>
    protected virtual DesignMatrix? Design => null;

    public Pointwise LogLikelihood()
    {
        GivenRows fitted = Fitted;
        double[] cells = fitted.Cells;
        var law = new NormalLaw(Posterior(new Inputs(new Dictionary<string, Value>())));
        var data = new Observations(fitted, law.Size);
        var conditionals = new NormalConditionals(law, data);

        // Sorted within an observation, the values do not depend on how the variables were arranged.
        double[] Seen(int row) =>
            [
                .. Enumerable
                    .Range(0, law.Size)
                    .Select(cell => double.MaxNumber(cells[row + (Count * cell)], fitted.LimitOf(cell)))
                    .Where(double.IsFinite)
                    .Order(),
            ];
        int[] kept =
        [
            .. data.Sources.Where((_, at) => data.Missing[at].Length - data.Undetected(at) < law.Size).Order(),
        ];
        double[] all = new double[Count];
        return new Pointwise([.. kept.Select(row => $"{row + 1}")], kept.SelectMany(Seen), (draw, values) =>
        {
            law.Load(draw);
            law.Factor();
            law.DrawMean(new RandomStream(MeanSeeds + draw));
            conditionals.LogDensities(inflation: 1, all);
            for (int k = 0; k < kept.Length; k++)
            {
                values[k] = all[kept[k]];
            }
        }) { MostDraws = MostDrawsFor(fitted) };
    }

    public double[] LogDensity(Request request)
    {
        NormalPosterior posterior = Posterior(request.Inputs);
        var law = new NormalLaw(posterior);
        GivenRows given = ReadNew(request.Inputs, mayLackVariables: false) ?? throw Inputs.Missing("newdata");
        var data = new Observations(given, law.Size);
        var conditionals = new NormalConditionals(law, data);
        request.Inputs.RefuseUnknown();
        return PointwiseSums
            .Of(request, Draws.Spaced(MostDrawsFor(given)), data.Count, (draw, values) =>
            {
                law.Load(draw);
                law.Factor();
                conditionals.LogDensities(1 + posterior.MeanShare, values);
            })
            .LogMeans;
    }

    public Forecast Predict(Request request, double level)
    {
        NormalPosterior posterior = Posterior(request.Inputs);
        GivenRows given = ReadNew(request.Inputs, mayLackVariables: true) ?? Fitted with { Cells = [.. Fitted.Cells] };
        int[]? hidden = Hide(request.Inputs, given);
        var data = new Observations(given, posterior.Centre.Length);
        int[] targets = hidden ?? [.. Enumerable.Range(0, data.Size)];
        PredictiveSummary[] summaries = Forecasting.Run(
            request,
            Draws.Spaced(Forecasting.MostDraws),
            data.Sources,
            targets.Length,
            Fill,
            (_, mixture) => mixture.Summarise(level)
        );
        return hidden is null
            ? new Forecast([data.Count, .. posterior.Shape], [null, .. posterior.Labels], summaries)
            : new Forecast(
                [data.Count, hidden.Length],
                [null, Array.ConvertAll(hidden, cell => posterior.Rows.Names[cell])],
                summaries
            );

        void Fill(int first, int count, int[] draws, NormalMixture[] mixtures)
        {
            var law = new NormalLaw(posterior);
            var conditionals = new NormalConditionals(law, data);
            foreach ((int component, int draw) in draws.Index())
            {
                Crew.ThrowIfCancelled();
                law.Load(draw);
                conditionals.Condition(first, count, targets, 1 + posterior.MeanShare, mixtures, component);
            }

            // Undetected cells leave no closed form, so their rows are done again.
            BoundedRow.Fill(
                law,
                from k in Enumerable.Range(0, count)
                where data.Undetected(first + k) > 0
                select (
                    data.Sources[first + k],
                    LimitsOf(first + k),
                    new ArraySegment<NormalMixture>(mixtures, k * targets.Length, targets.Length)
                ),
                data.Design,
                targets,
                draws
            );
        }

        (double, double)[] LimitsOf(int at) =>
            [
                .. Enumerable
                    .Range(0, data.Size)
                    .Select(cell =>
                        data.Cell(cell)[at] is not double.NaN and double value
                            ? (value, value)
                            : (double.NegativeInfinity, double.MinNumber(given.LimitOf(cell), double.PositiveInfinity))
                    ),
            ];
    }

    public Simulator Simulate(Request request) =>
        SimulatorOf(request, Posterior(request.Inputs), Count, Design, (_, value) => value);

    public static int RowsToSimulate(Inputs inputs, int usualCount, DesignMatrix? design)
    {
        int count = inputs.Whole("n", 1) ?? usualCount;
        if (design is not null && count != design.Rows)
        {
            inputs.Refuse("n", "a fit with covariates simulates its own rows");
        }

        return count;
    }

    /// <summary>Each simulated value passes through a function of its cell's number and itself.</summary>
    public static Simulator SimulatorOf(
        Request request,
        NormalPosterior posterior,
        int usualCount,
        DesignMatrix? design,
        Func<int, double, double> margin
    )
    {
        (int count, NormalLaw law) = (RowsToSimulate(request.Inputs, usualCount, design), new NormalLaw(posterior));

        return new Simulator([count, .. posterior.Shape], [null, .. posterior.Labels], (draw, random, cells) =>
        {
            law.Load(draw);
            law.Factor();
            law.DrawMean(random);
            for (int row = 0; row < count; row++)
            {
                Crew.ThrowIfCancelled();
                ReadOnlySpan<double> deviation = law.DrawDeviation(random);
                double spread = law.Tails.DrawSpread(random);
                for (int cell = 0; cell < law.Size; cell++)
                {
                    cells[row + (count * cell)] = margin(
                        cell,
                        law.MeanOf(cell, design, row) + (spread * deviation[cell])
                    );
                }
            }
        });
    }

    protected abstract NormalPosterior Posterior(Inputs inputs);

    /// <summary>The input `newdata`, in the order of the fit's variables and in storage of its own. Null if it was not given.</summary>
    protected abstract GivenRows? ReadNew(Inputs inputs, bool mayLackVariables);

    /// <summary>Empties the cells that are to be predicted together, and returns their numbers. Null if none were named.</summary>
    protected abstract int[]? Hide(Inputs inputs, GivenRows rows);

    /// <summary>The probability of undetected cells is simulated, which is slow.</summary>
    private static int MostDrawsFor(GivenRows rows) => rows.Limits is null ? int.MaxValue : Forecasting.MostDraws;
}
