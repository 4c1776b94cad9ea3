namespace Noether.Typesetting;

/// <summary>Greek letters and their names, which are also LaTeX's commands. The generator compiles this file too.</summary>
internal static class GreekLetters
{
    private const string Letters = "αβγδεζηθικλμνξπρστυφχψωϑϕϵϱςℓΓΔΘΛΞΠΣΥΦΨΩ";

    private static readonly string[] Names =
    [
        "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi", "pi",
        "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega", "vartheta", "phi", "epsilon", "varrho", "varsigma", "ell",
        "Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Upsilon", "Phi", "Psi", "Omega",
    ];

    public static string? NameOf(char letter) => Letters.IndexOf(letter) is >= 0 and int place ? Names[place] : null;

    public static char? Named(string name) => Array.IndexOf(Names, name) is >= 0 and int place ? Letters[place] : null;
}
