namespace Noether.Frames;

/// <summary>An entry of a sparse matrix on the stage variables.</summary>
internal sealed record StageEntry(int Row, int Column, Node Value);

/// <summary>A function of a stage's variables, with its derivatives where ξ is zero.</summary>
internal sealed class StageFunction
{
    public StageFunction(Node expression, Symbol[] variables)
    {
        Graph graph = expression.Graph;
        Func<Node, Node> atZero = new Substitution(graph, symbol => symbol.Kind == SymbolKind.Parameter ? graph.Zero : null)
            .Apply;
        var reads = new HashSet<Symbol>(expression.Symbols());
        Value = reads.Any(symbol => symbol.Kind == SymbolKind.Parameter) ? atZero(expression) : expression;
        atZero = Value == expression ? node => node : atZero;
        for (int v = 0; v < variables.Length; v++)
        {
            if (reads.Contains(variables[v]) && expression.Differentiate(variables[v]) is { IsZero: false } first)
            {
                Gradient.Add(new(v, 0, atZero(first)));
                var coupled = new HashSet<Symbol>(first.Symbols());
                foreach (StageEntry earlier in Gradient.Where(earlier => coupled.Contains(variables[earlier.Row])))
                {
                    if (atZero(first.Differentiate(variables[earlier.Row])) is { IsZero: false } second)
                    {
                        Hessian.Add(new(v, earlier.Row, second));
                    }
                }
            }
        }
    }

    public Node Value { get; }

    /// <summary>The gradient, as a column.</summary>
    public List<StageEntry> Gradient { get; } = [];

    /// <summary>The Hessian, on and below the diagonal.</summary>
    public List<StageEntry> Hessian { get; } = [];

    /// <summary>The members and array entries that it reads.</summary>
    public List<Symbol> Inputs => Traversal.Symbols(All).FindAll(symbol => symbol.Kind is SymbolKind.Constant or SymbolKind.Data);

    public IEnumerable<Node> All => [Value, .. Gradient.Concat(Hessian).Select(entry => entry.Value)];
}

/// <summary>A declared term that ends some points before the stage's.</summary>
internal sealed record StageTerm(ProblemTerm Declared, int Age, StageFunction Function);
