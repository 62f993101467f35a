namespace GgmCore.Exchange;

/// <summary>What the readers made of the inputs, so that a fit stores the model that it ran and not how it was asked for.</summary>
public sealed partial class Inputs
{
    /// <summary>Names the numeric columns that have a label on every value, as from SPSS or Stata. It serves only a warning.</summary>
    public const string ValueLabels = "value_labels";

    private readonly Dictionary<string, Value> defaults = [];
    private readonly HashSet<string> omitted = [];

    /// <summary>Notes the value taken for an input that was left out, or left to the package by a word such as "auto".</summary>
    public void Default(string name, Value value) => defaults[name] = value;

    public double Default(string name, double number)
    {
        Default(name, Value.Number(number));
        return number;
    }

    public bool Default(string name, bool flag)
    {
        Default(name, Value.Flag(flag));
        return flag;
    }

    public string Default(string name, string text)
    {
        Default(name, Value.Text(text));
        return text;
    }

    /// <summary>
    /// The name of a switch that says that the package chose an input from the data. A continued fit so repeats the
    /// message about the choice. It is no part of the model, and fits that differ in it combine.
    /// </summary>
    public static string AutomaticMark(string name) => $"{name}.automatic";

    /// <summary>Accepts an input that has no effect here, in all its forms and with its labels, and does not store it.</summary>
    public void Omit(string name) => omitted.Add(name);

    /// <summary>Whether a reader has asked for it, given or not.</summary>
    public bool WasRead(string name) => known.Contains(name);

    /// <summary>The inputs with their defaults, less those that were omitted.</summary>
    public Dictionary<string, Value> Resolved() =>
        new(values.Where(input => !IsOmitted(input.Key) && !defaults.ContainsKey(input.Key)).Concat(defaults));

    private bool IsOmitted(string name) =>
        omitted.Contains(name.Split('.', ':')[0]) || omitted.Contains(name.Split(':')[0]);
}
