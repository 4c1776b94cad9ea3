namespace Noether.CodeGen;

/// <summary>
/// Loads and stores two neighbouring columns of rows in lanes at once, which halves the accesses and the shuffles. Pairs start at
/// even columns, so that a load never straddles two stores that are still under way.
/// </summary>
internal static class ColumnPairing
{
    public static void Run(Method method)
    {
        var unpaired = new Dictionary<Element, Instruction>();
        method.Body.Rewrite((block, access) =>
        {
            Element? beside = Beside(access.Element);
            if (access.Opcode == Opcode.Load && beside is not null)
            {
                if (unpaired.TryGetValue(beside, out Instruction? first) && first.Block == block && unpaired.Remove(beside))
                {
                    (first.Partner, access.Block, first.IsKept, access.IsKept) = (access, block, true, true);
                    return;
                }

                unpaired[access.Element!] = access;
            }
            else if (access.Opcode is Opcode.Store or Opcode.Statement or Opcode.Loop or Opcode.Branch)
            {
                Buffer? written = access.Element?.Buffer.Root;
                foreach (Element stale in unpaired.Keys.Where(at => written is null || at.Buffer.Root == written).ToList())
                {
                    unpaired.Remove(stale);
                }

                if (beside?.Offset < access.Element?.Offset
                    && block.Instructions.LastOrDefault() is { Opcode: Opcode.Store } last && last.Element == beside)
                {
                    last.Operands = [last.Operands[0], access.Operands[0]];
                    return;
                }
            }

            block.Add(access);
        });
    }

    /// <summary>The other element of its pair, if it has one in its row.</summary>
    private static Element? Beside(Element? element)
    {
        if (element is not { Buffer.RowWidth: > 0 and int width })
        {
            return null;
        }

        int column = element.Offset % width, other = column ^ 1;
        return other < width ? element with { Offset = element.Offset - column + other } : null;
    }
}
