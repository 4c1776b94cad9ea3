using System.Globalization;
using CsCheck;

namespace Noether.IO.Tests;

public sealed class WritingTests
{
    [Fact]
    public void A_sequence_reads_back_bit_for_bit_in_any_culture()
    {
        Gen<double> value = Gen.OneOf(
            Gen.Long.Select(BitConverter.Int64BitsToDouble).Where(x => !double.IsNaN(x)),
            Gen.Int[-2000, 2000].Select(n => (double)n),
            Gen.OneOfConst(
                -0.0, 1.234, double.Epsilon, double.MaxValue, double.NaN, double.NegativeInfinity, double.PositiveInfinity));
        Gen<double[][]> table = Gen.Int[1, 5].SelectMany(dimension => value.Array[dimension].Array[1, 8]);
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        foreach ((double[][] rows, int first) in Gen.Select(table, Gen.Int[-3, 3]).Samples(1000))
        {
            Sequence read = CurveFile.Parse(Csv(Sequence.FromRows(rows, first)));
            Assert.Equal((first, rows.Length), (read.First, read.Count));
            Assert.Equal(
                rows.SelectMany(row => row).Select(BitConverter.DoubleToInt64Bits),
                Enumerable.Range(first, read.Count).SelectMany(read.Row).Select(BitConverter.DoubleToInt64Bits));
        }
    }

    [Fact]
    public void A_file_that_release_0_1_0_wrote_is_read_whole_and_written_the_same()
    {
        string path = Path.Combine(AppContext.BaseDirectory, "written-by-0.1.0.csv");
        string[] names = ["len", "θ (rad)", "=a,\"b\"", "nan"];
        double[][] rows =
        [
            [0.1, 1.0 / 3, 63, -0.0],
            [1e-300, double.NaN, 999, 1234],
            [double.Epsilon, double.MaxValue, double.PositiveInfinity, 1e21],
            [-Math.PI, 1.234, double.NegativeInfinity, 999],
            [double.NaN, double.NaN, double.NaN, double.NaN],
        ];
        Sequence read = CurveFile.Read(path);
        Assert.Equal((-2, 2), (read.First, read.Last));
        Assert.Equal(
            rows.SelectMany(row => row).Select(BitConverter.DoubleToInt64Bits),
            Enumerable.Range(read.First, read.Count).SelectMany(read.Row).Select(BitConverter.DoubleToInt64Bits));
        Assert.Equal(rows[0], CurveFile.Read(path, names).Row(-2));
        Assert.Equal(File.ReadAllText(path), Csv(read, names).ReplaceLineEndings("\n"));
    }

    [Theory]
    [InlineData("a,b", "\"a,b\"")]
    [InlineData("say \"κ\"", "\"say \"\"κ\"\"\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("12", "'12")]
    [InlineData("NaN", "'NaN")]
    public void A_name_stays_text(string name, string written)
    {
        string csv = Csv(Sequence.FromRows([[1.5, 2.5]]), "u", name);
        Assert.Equal($"site,u,{written}\n0,1.5,2.5\n", csv.ReplaceLineEndings("\n"));
        Assert.Equal([2.5], CurveFile.Parse(csv, new() { Columns = [name] }).Row(0));
    }

    [Fact]
    public void Bad_names_leave_the_old_file_whole_and_faults_name_the_file()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string path = Path.Combine(folder.FullName, "new", "curve.csv");
            Sequence curve = Sequence.FromRows([[1.5, 2.5]], first: 4);
            CurveFile.Write(path, curve);
            Assert.Throws<ArgumentException>(() => CurveFile.Write(path, curve, "x"));
            Assert.Throws<ArgumentException>(() => CurveFile.Write(path, curve, "x", "x"));
            Assert.Throws<ArgumentException>(() => CurveFile.Write(path, curve, "x", "site"));
            Assert.Equal([1.5, 2.5], CurveFile.Read(path).Row(4));
            Assert.StartsWith($"{path}, line 1: ", Assert.Throws<CurveFileException>(() => CurveFile.Read(path, "z")).Message);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Csv(Sequence values, params string[] names)
    {
        using var text = new StringWriter(CultureInfo.CurrentCulture);
        CurveFile.Write(text, values, names);
        return text.ToString();
    }
}
