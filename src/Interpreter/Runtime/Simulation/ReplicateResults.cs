using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>The replicates' values, written straight into columns so that a million records never exist at once.</summary>
internal sealed class ReplicateResults(int total, Place body)
{
    private static readonly string[] Unnamed = ["\0"];

    private readonly Dictionary<string, Column> columns = [];
    private readonly bool[] succeeded = new bool[total];
    private readonly List<Writer> writers = [];

    public Writer NewWriter()
    {
        lock (columns)
        {
            writers.Add(new(this));
            return writers[^1];
        }
    }

    /// <summary>A table where the body gives records, else a list.</summary>
    public Value Collect()
    {
        string[] names = writers.MinBy(writer => writer.First.Replicate)!.First.Names;
        int[] rows = [.. Enumerable.Range(0, total).Where(i => succeeded[i])];
        if (columns.Count != names.Length || columns.Values.Any(column => !column.Covers(rows)))
        {
            throw body.Error("The replicates give records with different fields. End the body with the same record every time.", FaultKind.Usage);
        }

        return names == Unnamed ? columns[names[0]].Collect(rows) : new Table(names, Array.ConvertAll(names, name => columns[name].Collect(rows)));
    }

    private Column[] ColumnsOf(string[] names)
    {
        lock (columns)
        {
            double cells = (double)total * (columns.Count + names.Count(name => !columns.ContainsKey(name)));
            if (cells > Limits.ListLength)
            {
                throw body.Error($"These results would have {Show(cells)} cells, and the limit is {Show(Limits.ListLength)}. Use fewer replicates or fields.", FaultKind.Limit);
            }

            Computation.Current?.Allowance?.IsRetained = true;
            Limits.Reserve(sizeof(double) * (cells - ((double)total * columns.Count)));
            return Array.ConvertAll(names, name => columns.TryGetValue(name, out Column? column) ? column : columns[name] = new(total));
        }
    }

    private LifeScriptException NoValue() => body.Error("The body of simulate gives no value. End it with a number, or a record such as {shape: m.shape}.", FaultKind.Usage);

    /// <summary>One thread's end of the results.</summary>
    public sealed class Writer(ReplicateResults results)
    {
        private string[] names = [];
        private Column[] targets = [];

        public (int Replicate, string[] Names) First { get; private set; } = (int.MaxValue, []);

        public void Add(int replicate, Value value)
        {
            Record? record = value.IsNothing ? throw results.NoValue() : value.Ref as Record;
            string[] shape = record?.Names ?? Unnamed;
            if (shape != names && !shape.AsSpan().SequenceEqual(names))
            {
                (names, targets) = (shape, results.ColumnsOf(shape));
            }

            for (int i = 0; i < targets.Length; i++)
            {
                targets[i].Set(replicate, record is null ? value : record[i]);
            }

            results.succeeded[replicate] = true;
            First = replicate < First.Replicate ? (replicate, shape) : First;
        }
    }

    private sealed class Column(int total)
    {
        private readonly double[] numbers = new double[total];
        private readonly Kind[] cells = new Kind[total];
        private Value[]? others;

        private enum Kind : byte
        {
            Missing,
            Number,
            Boolean,
            Other,
        }

        public void Set(int row, Value value)
        {
            (numbers[row], cells[row]) = (value.Number, value.IsNumber ? Kind.Number : value.IsBoolean ? Kind.Boolean : Kind.Other);
            if (cells[row] == Kind.Other)
            {
                Computation.Current?.Allowance?.IsRetained = true;
                LazyInitializer.EnsureInitialized(ref others, () => new Value[total])[row] = value;
            }
        }

        public bool Covers(int[] rows) => Array.TrueForAll(rows, row => cells[row] != Kind.Missing);

        public Value Collect(int[] rows) => Array.TrueForAll(rows, row => cells[row] == Kind.Number)
            ? rows.Length == total ? numbers : Array.ConvertAll(rows, row => numbers[row])
            : Value.List(Array.ConvertAll(rows, row => cells[row] == Kind.Other ? others![row] : cells[row] == Kind.Number ? numbers[row] : (Value)(numbers[row] != 0)));
    }
}
