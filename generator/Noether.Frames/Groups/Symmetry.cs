namespace Noether.Frames;

/// <summary>What a declaration says before any frame is chosen: a group, its action, and the manifold that it acts on.</summary>
internal sealed class Symmetry
{
    /// <exception cref="DeclarationException">One of them is wrong.</exception>
    public Symmetry(FrameDeclaration declaration, Field field)
    {
        Field = field;
        Group = new ArgumentLocation(ArgumentKind.Matrix).Read(() => new LieGroup(declaration, field));
        Reader = new ArgumentLocation(ArgumentKind.Action).Read(() => new ActionReader(declaration, Group, field));
        Manifold = ManifoldReader.Whole.Read(new ManifoldReader(declaration, Action, field).Read);
        Complex = new ArgumentLocation(ArgumentKind.Action).Read(() => ComplexStructure.Of(Group, Reader));
    }

    public Field Field { get; }

    public LieGroup Group { get; }

    public ActionReader Reader { get; }

    public GroupAction Action => Reader.Action;

    public Manifold Manifold { get; }

    public ComplexStructure? Complex { get; }
}
