using GgmCore.Exchange;

namespace GgmCore.Tables.Checks;

/// <summary>Checks one group's data before a run, and adds the findings to the request. It refuses nothing.</summary>
internal sealed class DataChecks(Request request)
{
    /// <summary>The start of the names of the graph result whose variables the columns are, such as "row.".</summary>
    public string Graph { get; init; } = "";

    /// <summary>The group that the messages name, where a model has several.</summary>
    public string? GroupName { get; init; }

    /// <summary>False for a model in which rows depend on each other.</summary>
    public bool NeedsIndependentRows { get; init; } = true;

    /// <summary>The cells as they were given: their values, labels and gaps.</summary>
    public void OfCells(Dataset data)
    {
        OfFarValues(data.Nodes);
        Add(DetectionLimits.Find(data));
        Add(RowTotals.Find(data));
        Add(Compositions.Find(data.Nodes));
        Column[] ordered = [.. data.Nodes.Columns.Where(column => column.IsFactor).Select(column => column.AsFactor())];
        Add(LabelChecks.Missing(ordered, "a rank", "That can make false edges: replace it with NA (NaN)."));
        Add(LabelChecks.Alphabetical(ordered));
        OfLayout(data);
    }

    /// <summary>What does not depend on the nodes' kind of values: row numbers, gaps and the covariates.</summary>
    public void OfLayout(Dataset data)
    {
        Add(RowNumbers.Find(data.Nodes));
        Add(UnobservedPairs.Find(data.Nodes));
        if (data.Covariates is Table covariates)
        {
            OfFarValues(covariates);
            OfLabels(data.Design!.Covariates);
        }
    }

    /// <summary>Covariates, as numbers and as factors whose levels all occur.</summary>
    public void OfLabels(Column[] covariates)
    {
        Add(
            NumericLabels.Find(covariates.Where(each => each.IsNumber), request.Inputs.Texts(Inputs.ValueLabels) ?? [])
        );
        foreach (Column factor in covariates.Where(each => each.IsFactor))
        {
            Add(LabelChecks.Similar(factor.Name, factor.Texts));
        }
    }

    /// <summary>
    /// Collinear columns and correlated rows among numbers, which may be residuals. The statistics of a complete table
    /// save a pass over it. Returns the sets that are exactly collinear.
    /// </summary>
    public List<int[]> OfDependence(Table table, Scaling scaling, SufficientStatistics? complete = null)
    {
        List<int[]> exact = complete is null
            ? CollinearSets.InTable(table, scaling)
            : CollinearSets.InScatter(complete.Scatter, complete.Df);

        // The search leaves a factor as large as the rank, and any scatter that it had to make.
        double size = table.Columns.Length;
        MemoryLimit.Reclaim(sizeof(double) * Math.Pow(complete is null ? size : Math.Min(size, table.Rows), 2));
        OfSample(table, exact, byRanks: false);
        return exact;
    }

    /// <summary>The same for the copula, to which two columns in the same order are exactly collinear.</summary>
    public void OfRanks(Table table, Func<int, int, bool> orderAlike) =>
        OfSample(table, CollinearSets.InPairs(table.Variables.Count, orderAlike), byRanks: true);

    /// <summary>All the checks of a matrix that was given for its rows. Returns the sets that are exactly collinear.</summary>
    public List<int[]> OfMatrix(SufficientStatistics data, string input)
    {
        List<int[]> exact = CollinearSets.InScatter(data.Scatter, data.Df);
        Add(MatrixFindings.Find(data, input, exact));
        return exact;
    }

    public void Add(Finding? finding)
    {
        if (finding is not null)
        {
            string Named(string text) => GroupName is null ? text : $"In group '{GroupName}': {text}";
            request.Results.Add(
                finding with
                {
                    Group = Graph,
                    Text = Named(finding.Text),
                    MixingAdvice = finding.MixingAdvice is string advice ? Named(advice) : null,
                }
            );
        }
    }

    private void OfSample(Table table, List<int[]> exact, bool byRanks)
    {
        RowSample sample = RowSample.Of(table);
        List<int[]> near = NearCollinearity.InRows(sample, exact, byRanks);
        Add(CollinearFinding.Of(exact, near, table.Variables));
        Add(NeedsIndependentRows ? DependentRows.Find(sample, table.Variables) : null);
    }

    private void OfFarValues(Table table)
    {
        (string, Tally[]) In(Column column) =>
            (column.Name, column.Kind == "numeric" ? FarValues.In(column.Cells) : []);

        Add(FarValues.Describe(table.ForEachColumn(k => In(table.Columns[k]))));
    }
}
