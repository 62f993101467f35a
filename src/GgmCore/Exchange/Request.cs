namespace GgmCore.Exchange;

/// <summary>All that a task sees of its job.</summary>
public sealed class Request(Inputs inputs, CancellationToken cancellation = default)
{
    public const string StatusName = "status",
        ForecastName = "forecast";

    /// <summary>The start of the names of the switches that <see cref="Corrects"/> stores.</summary>
    public const string CorrectionPrefix = "corrected.";

    private double progress;
    private volatile Notice[] announced = [];

    public Inputs Inputs => inputs;

    public Results Results { get; private set; } = new();

    /// <summary>What a fit stores in place of, or beside, the inputs as given: a file's content for its path.</summary>
    public Dictionary<string, Value> Substitutes { get; } = [];

    /// <summary>For a model's reader, so that it can refuse early what the run could not hold. It changes no model.</summary>
    public int PlannedChains { get; init; } = 1;

    /// <summary>For a model's reader: the inputs are those of a fit that exists, so no newer rule may refuse them.</summary>
    public bool IsRebuilding { get; init; }

    /// <summary>What the host can show while the task still runs. Set it before any progress.</summary>
    public IReadOnlyList<Notice> EarlyNotices
    {
        get => announced;
        set => announced = [.. value];
    }

    public CancellationToken Cancellation => cancellation;

    /// <summary>The share of the work that is done. Any thread may read or write it.</summary>
    public double Progress
    {
        get => Volatile.Read(ref progress);
        set => Volatile.Write(ref progress, value);
    }

    /// <summary>What a host shows beside the progress of a run whose length is not known yet. Otherwise empty.</summary>
    public string Status
    {
        get => Volatile.Read(ref field);
        set => Volatile.Write(ref field, value);
    } = "";

    /// <summary>Gives what a host says of a run that will take over an hour, and otherwise nothing. Any thread may call it.</summary>
    public Func<string> Forecast
    {
        get => Volatile.Read(ref field);
        set => Volatile.Write(ref field, value);
    } = () => "";

    /// <summary>Whether an input is one of the switches that <see cref="Corrects"/> stores.</summary>
    public static bool IsCorrection(string input) => input.StartsWith(CorrectionPrefix, StringComparison.Ordinal);

    /// <summary>
    /// Whether to take these data as this release does, where an earlier one had another model or state for them. A new
    /// fit does, and stores a switch. A saved fit without the switch goes on as it began, and is warned of any flaw.
    /// </summary>
    public bool Corrects(string name, string? flaw)
    {
        if (inputs.Switch(CorrectionPrefix + name) ?? !IsRebuilding)
        {
            return inputs.Default(CorrectionPrefix + name, true);
        }

        if (flaw is not null && !Results.Notices.Any(notice => notice.Kind == "outdated"))
        {
            Results.Warn("outdated", $"This fit keeps the model of an earlier release, in which {flaw}. Fit it anew.");
        }

        return false;
    }

    public void DiscardResults() => Results = new();
}
