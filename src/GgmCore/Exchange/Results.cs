namespace GgmCore.Exchange;

/// <summary>Something that the host shows to the user. The level is "message" or "warning".</summary>
public sealed record Notice(string Level, string Kind, string Text);

/// <summary>A task's results, in the order in which they were added.</summary>
public sealed class Results
{
    private readonly OrderedDictionary<string, Value> values = [];
    private readonly List<Notice> notices = [];

    public IReadOnlyDictionary<string, Value> All => values;

    public IReadOnlyList<Notice> Notices => notices;

    /// <summary>Adds an array, with the labels of as many axes as have them.</summary>
    public void Add(string name, Value value, params string[]?[] labels)
    {
        values[name] = value;
        for (int axis = 0; axis < labels.Length; axis++)
        {
            if (labels[axis] is string[] along)
            {
                values[$"{name}:{axis}"] = Value.Texts(along);
            }
        }
    }

    public void AddTable(string name, params (string Name, Value Cells)[] columns)
    {
        foreach ((string column, Value cells) in columns)
        {
            values[$"{name}/{column}"] = cells;
        }
    }

    public void Tell(string kind, string text) => Add(new Notice("message", kind, text));

    public void Warn(string kind, string text) => Add(new Notice("warning", kind, text));

    public void Add(Notice notice)
    {
        notices.Add(notice);
        AddTable(
            "notices",
            ("level", Value.Texts(notices.Select(each => each.Level))),
            ("kind", Value.Texts(notices.Select(each => each.Kind))),
            ("text", Value.Texts(notices.Select(each => each.Text)))
        );
    }
}
