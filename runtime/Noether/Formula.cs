namespace Noether;

/// <summary>One line of a <see cref="Derivation"/>.</summary>
/// <param name="Section">The heading under which it stands, such as <c>Maurer-Cartan matrix</c>.</param>
/// <param name="Name">What it defines, in plain text, such as <c>K</c> or <c>H[1]</c>; empty for a condition.</param>
/// <param name="Text">The whole line in plain text, in the declarations' own expression language.</param>
/// <param name="Latex">The whole line as LaTeX mathematics, without delimiters. It needs <c>amsmath</c>.</param>
public sealed record Formula(string Section, string Name, string Text, string Latex);
