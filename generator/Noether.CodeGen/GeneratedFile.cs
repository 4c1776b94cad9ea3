namespace Noether.CodeGen;

internal sealed record GeneratedFile(string Name, string Text);
