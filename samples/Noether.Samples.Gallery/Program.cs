using Noether.IO;
using Noether.Samples.Gallery;

string folder = args is [string given] ? given : Path.Combine("out", "gallery");
(string Name, Func<Figure> Draw)[] samples =
[
    ("centro-affine", CentroAffineOrbits.Draw),
    ("equi-affine", EquiAffineShears.Draw),
    ("projective", ProjectiveSequences.Draw),
    ("elastica", ElasticaFamily.Draw),
    ("twisted-curve", TwistedCurve.Draw),
    ("completion", CurveCompletion.Draw),
    ("hose", HoseOnFloor.Draw),
    ("buckling", Buckling.Draw),
    ("inverse-design", InverseDesign.Draw),
    ("twisted-cable", TwistedCable.Draw),
    ("key-poses", KeyPoses.Draw),
    ("kepler", KeplerOrbit.Draw),
    ("heavy-top", HeavyTop.Draw),
    ("phase-portrait", PhasePortrait.Draw),
];
foreach ((string name, Func<Figure> draw) in samples)
{
    string path = Path.Combine(folder, $"{name}.svg");
    Console.WriteLine(path);
    draw().Save(path);
}
