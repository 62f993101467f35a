namespace GgmCore.Exchange;

/// <summary>Numbers of a known shape, column-major. They may be the host's own input, so never write to them.</summary>
public sealed record NumberArray(double[] Items, int[] Shape)
{
    public double this[int row, int column] => Items[row + (Shape[0] * column)];
}

/// <summary>A task's inputs, read by name and type. Every reader returns null for an input that was not given.</summary>
public sealed partial class Inputs(IReadOnlyDictionary<string, Value> values)
{
    private HashSet<string> known = [];

    /// <summary>From the name that a reader asks for to the one that the host gave.</summary>
    private Func<string, string> hostName = name => name;

    public IReadOnlyDictionary<string, Value> All => values;

    public Value? Find(string name)
    {
        known.Add(hostName(name));
        return values.GetValueOrDefault(hostName(name));
    }

    /// <summary>These same inputs, for a reader that knows them by other names: `data_2` as `data`, say.</summary>
    public Inputs Renamed(Func<string, string> toHostName) =>
        new(values) { known = known, hostName = name => hostName(toHostName(name)) };

    public bool Has(string name) => Find(name) is not null;

    public static GgmException Missing(string name) => GgmException.Invalid($"`{name}` is required.");

    /// <summary>Numbers of any shape.</summary>
    public NumberArray? Numbers(string name) =>
        Find(name) switch
        {
            null => null,
            { Items: double[] reals } value => new(reals, value.Shape),
            { Items: int[] wholes } value => new(Array.ConvertAll(wholes, whole => (double)whole), value.Shape),
            _ => throw GgmException.Invalid($"`{name}` must be numeric, was text."),
        };

    public NumberArray? Numbers(string name, int rank)
    {
        NumberArray? numbers = Numbers(name);
        if (numbers is null || numbers.Shape.Length == rank)
        {
            return numbers;
        }

        string wanted = rank switch
        {
            1 => "a vector",
            2 => "a matrix",
            _ => $"an array with {rank} axes",
        };
        return rank == 1 && numbers.Shape.Length == 0
            ? numbers with
            {
                Shape = [1],
            }
            : throw GgmException.Invalid($"`{name}` must be {wanted}, was {Find(name)!.DescribeShape()}.");
    }

    /// <summary>One finite number.</summary>
    public double? Number(string name) =>
        Numbers(name)?.Items switch
        {
            null => null,
            [double number] when double.IsFinite(number) => number,
            [double number] => throw GgmException.Invalid($"`{name}` must be a finite number, was {number}."),
            _ => throw GgmException.Invalid($"`{name}` must be one number, was {Find(name)!.DescribeShape()}."),
        };

    /// <summary>One number strictly between the bounds.</summary>
    public double? Number(string name, double above, double below = double.PositiveInfinity)
    {
        double? number = Number(name);
        string upper = double.IsFinite(below) ? $" and below {below}" : "";
        return number <= above || number >= below
            ? throw GgmException.Invalid($"`{name}` must be above {above}{upper}, was {number}.")
            : number;
    }

    public static long? RequireWhole(string name, double? number, long least, long most) =>
        number is double given && (given != Math.Floor(given) || given < least || given > most)
            ? throw GgmException.Invalid($"`{name}` must be a whole number from {least} to {most}, was {given}.")
            : (long?)number;

    public int? Whole(string name, int least, int most = 1_000_000_000) =>
        (int?)RequireWhole(name, Number(name), least, most);

    public bool? Switch(string name) =>
        Find(name) switch
        {
            null => null,
            { Items: int[] and [0] or double[] and [0.0] } => false,
            { Items: int[] and [1] or double[] and [1.0] } => true,
            _ => throw GgmException.Invalid($"`{name}` must be true or false."),
        };

    /// <summary>A switch whose default the fit stores.</summary>
    public bool Switch(string name, bool byDefault) => Switch(name) ?? Default(name, byDefault);

    public string[]? Texts(string name) =>
        Find(name) switch
        {
            null => null,
            { Items: string[] texts } => texts,
            _ => throw GgmException.Invalid($"`{name}` must be text."),
        };

    public string? Text(string name) =>
        Texts(name) switch
        {
            null => null,
            [string text] => text,
            _ => throw GgmException.Invalid($"`{name}` must be one string, was {Find(name)!.DescribeShape()}."),
        };

    /// <summary>One of the choices, of which the first is the default.</summary>
    public string Choice(string name, params string[] choices)
    {
        string chosen = Text(name) ?? Default(name, choices[0]);
        return choices.Contains(chosen)
            ? chosen
            : throw GgmException.Invalid(
                $"`{name}` must be {Wording.List(choices, choices.Length, "or")}, was '{chosen}'."
                    + Wording.Suggestion(chosen, choices)
            );
    }

    public ReadOnlyMemory<byte>? Bytes(string name) =>
        Find(name) switch
        {
            null => default(ReadOnlyMemory<byte>?),
            { Items: byte[] bytes } value => bytes.AsMemory(0, value.Length),
            _ => throw GgmException.Invalid($"`{name}` must be raw bytes."),
        };

    /// <summary>The labels along one axis of an array input.</summary>
    public string[]? Labels(string name, int axis)
    {
        string[]? labels = Texts($"{name}:{axis}");
        int extent = Find(name)?.Shape.ElementAtOrDefault(axis) ?? 0;
        return labels is null || labels.Length == extent
            ? labels
            : throw GgmException.Invalid($"`{name}:{axis}` has {labels.Length} labels for an axis of {extent}.");
    }

    /// <summary>The given seed, or one from the system's entropy.</summary>
    public long Seed() => RequireWhole("seed", Number("seed"), -(1L << 53), 1L << 53) ?? Random.Shared.Next();

    /// <summary>Refuses an input that has no effect here, such as a step size for a sampler without steps.</summary>
    public void Refuse(string name, string reason)
    {
        if (Has(name))
        {
            throw GgmException.Invalid($"`{name}` cannot be used here: {reason}.");
        }
    }

    /// <summary>Refuses any name that the task has not asked for. Call it before the long part of a task.</summary>
    public void RefuseUnknown()
    {
        foreach (string name in values.Keys)
        {
            // A task may ignore labels, and the parts of a stored fit that it has no use for.
            string owner = name.Split(':')[0];
            bool ignorable =
                name.Split('.').SkipLast(1).Contains("stored") || (known.Contains(owner) && values.ContainsKey(owner));
            if (!known.Contains(name) && !ignorable && !IsOmitted(name))
            {
                throw GgmException.Invalid($"There is no input `{name}`.{Wording.Suggestion(name, known)}");
            }
        }
    }
}
