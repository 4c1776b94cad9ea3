namespace Noether.IO.Reports;

/// <summary>The LaTeX commands that stand for one symbol or name.</summary>
internal static class LatexSymbols
{
    public static readonly Dictionary<string, string> Letters = Pairs("""
        alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ lambda λ mu μ nu ν
        xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ
        omega ω ell ℓ partial ∂ infty ∞ Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω
        """);

    public static readonly Dictionary<string, string> Operators = Pairs("""
        cdot ⋅ times × mapsto ↦ to → neq ≠ ne ≠ geq ≥ ge ≥ leq ≤ le ≤ ast ∗ pm ± sum ∑ ldots … dots … cdots ⋯ in ∈ { { } } | ‖
        """);

    public static readonly Dictionary<string, string> Spaces = new()
    {
        [","] = "0.17em",
        [":"] = "0.22em",
        [";"] = "0.28em",
        [" "] = "0.33em",
        ["!"] = "0em",
        ["quad"] = "1em",
        ["qquad"] = "2em",
    };

    public static readonly HashSet<string> Functions =
        ["sin", "cos", "tan", "cot", "sec", "csc", "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh", "exp", "ln", "log",
            "det", "min", "max"];

    private static Dictionary<string, string> Pairs(string words) =>
        words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);
}
