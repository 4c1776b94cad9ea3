namespace Noether.CodeGen;

/// <summary>What an instruction does. Those before <see cref="Store"/> give a value and change nothing.</summary>
internal enum Opcode
{
    /// <summary>A rational number. It stands in no block.</summary>
    Constant,

    /// <summary>A parameter that is never assigned. It stands in no block.</summary>
    Parameter,

    /// <summary>A read of memory, at this place in the list.</summary>
    Load,

    /// <summary>The value of a variable at this place in the list.</summary>
    Read,

    /// <summary>A function of the runtime, which depends on its operands alone.</summary>
    Invoke,

    /// <summary>Σ coefficient·operand, until <see cref="Expansion"/>.</summary>
    Sum,

    /// <summary>Π operand^exponent, until <see cref="Expansion"/>.</summary>
    Product,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,

    /// <summary>a·b + c, in one rounding where the hardware can.</summary>
    MultiplyAdd,

    /// <summary>a·b − c, likewise.</summary>
    MultiplySubtract,

    /// <summary>c − a·b, likewise.</summary>
    SubtractProduct,

    /// <summary>A function of the expression language.</summary>
    Call,

    /// <summary>The same for each lane in turn, where vectors lack the function.</summary>
    CallByLane,

    /// <summary>One number in every lane.</summary>
    Broadcast,
    Less,
    LessOrEqual,
    NotEqual,
    And,
    Or,

    /// <summary>The second operand where the first holds, and the third elsewhere.</summary>
    Select,

    /// <summary>Whether a test holds in every lane.</summary>
    All,

    Store,

    /// <summary>A store that adds to what is there.</summary>
    Accumulate,
    Declare,
    Assign,
    Return,

    /// <summary>The comment that heads a section.</summary>
    Label,

    /// <summary>C# that the passes do not look into.</summary>
    Statement,

    /// <summary>A block that runs any number of times.</summary>
    Loop,

    /// <summary>A block that runs at most once.</summary>
    Branch,
}
