namespace Noether.CodeGen;

/// <summary>One step of a method. An instruction that gives a value also stands for that value, which never changes.</summary>
internal sealed class Instruction(Opcode opcode, params Instruction[] operands)
{
    public Opcode Opcode { get; set; } = opcode;

    public Instruction[] Operands { get; set; } = operands;

    /// <summary>The block that it stands in. Constants and parameters have none.</summary>
    public Block? Block { get; set; }

    /// <summary>The value of a constant.</summary>
    public Rational Number { get; init; } = Rational.Zero;

    public Rational[] Coefficients { get; set; } = [];

    public int[] Exponents { get; set; } = [];

    public Function Function { get; init; }

    /// <summary>The value that the same call gives: a sine's cosine or the reverse, or the column beside a load's.</summary>
    public Instruction? Partner { get; set; }

    /// <summary>The C# around the operands, or the header of a block.</summary>
    public Template? Text { get; init; }

    /// <summary>The element that a load or a store addresses, if its offset is a constant.</summary>
    public Element? Element { get; init; }

    public Variable? Variable { get; init; }

    public Block? Body { get; init; }

    /// <summary>Whether the value is a test: a bool, or a mask of lanes.</summary>
    public bool IsTest { get; set; }

    /// <summary>Whether the value is a vector. <see cref="Widening"/> finds this for all but loads and parameters.</summary>
    public bool HasLanes { get; set; }

    /// <summary>Whether the value gets a local even if it is used once.</summary>
    public bool IsKept { get; set; }

    /// <summary>What to call its local, should it get one.</summary>
    public string? Name { get; set; }

    /// <summary>What it is, in one word, from which the values that lead up to it are named.</summary>
    public string? Purpose { get; set; }

    /// <summary>The expression that it computes, and the values of that one's operands, from which a name can be made.</summary>
    public Origin? Origin { get; set; }

    /// <summary>The equal value that a pass has put in its place.</summary>
    public Instruction? Replacement { get; set; }

    /// <summary>How many operands refer to it, as <see cref="DeadCode"/> last counted.</summary>
    public int Uses { get; set; }

    /// <summary>One of the instructions that use it.</summary>
    public Instruction? User { get; set; }

    /// <summary>A number that the running pass keeps for it.</summary>
    public int Mark { get; set; }

    /// <summary>
    /// The C# that names its value, or null if it is written out where it is used. <see cref="Locals"/> decides.
    /// </summary>
    public string? Local { get; set; }

    /// <summary>Whether <see cref="Local"/> is an element of an array.</summary>
    public bool IsSpilled { get; set; }

    public bool IsValue => Opcode < Opcode.Store;

    public Instruction Latest => Replacement?.Latest ?? this;

    /// <summary>Whether the only use is in its own block, so that it may become part of its user.</summary>
    public bool IsTemporary => Uses == 1 && !IsKept && Block is not null && User!.Block == Block;

    /// <summary>Hands its uses and its name to an equal value.</summary>
    public void ReplaceBy(Instruction equal)
    {
        Replacement = equal;
        if (equal.Block is not null && equal.Opcode != Opcode.Read)
        {
            equal.Name = IsKept && !equal.IsKept ? Name : equal.Name ?? Name;
            equal.IsKept |= IsKept;
            equal.Origin ??= Origin;
            equal.Purpose ??= Purpose;
        }
    }
}

/// <summary>Where a value came from.</summary>
internal sealed class Origin(Node expression, Instruction[] operands)
{
    public Node Expression { get; } = expression;

    public Instruction[] Operands { get; } = operands;
}
